package org.vesper.numberingadmin.tie;

import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.event.DomainEvent;
import org.vesper.platform.event.EventRefusedException;
import org.vesper.platform.event.Inbox;
import org.vesper.platform.store.Locks;

/** Keeps the ties from the RespOrgs' events. */
@Singleton
class TieRecorder {
    private final Inbox inbox;
    private final Locks locks;

    TieRecorder(Inbox inbox, Locks locks) {
        this.inbox = inbox;
        this.locks = locks;
    }

    @Incoming("events-in")
    Uni<Void> receive(@Nullable String cloudEvent) {
        return inbox.receive(cloudEvent, signed -> {
            if (signed.event() instanceof DomainEvent.NumberAssigned assignment) {
                record(signed.issuer(), assignment);
            }
        });
    }

    private void record(String respOrg, DomainEvent.NumberAssigned assignment) {
        if (!KnownEntity.adopt(assignment.entity(), respOrg, locks)) {
            throw new EventRefusedException("the entity belongs to another RespOrg");
        }
        if (!new Tie(respOrg, assignment).claim(locks)) {
            throw new EventRefusedException(assignment.numbers() + " is already tied to an entity");
        }
    }
}
