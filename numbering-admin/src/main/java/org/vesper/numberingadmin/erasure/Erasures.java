package org.vesper.numberingadmin.erasure;

import jakarta.inject.Singleton;
import java.util.List;
import java.util.Set;
import org.vesper.numberingadmin.assignment.EntityCredentials;
import org.vesper.numberingadmin.assignment.KnownEntities;
import org.vesper.numberingadmin.participant.Participant;
import org.vesper.numberingadmin.review.NameUses;
import org.vesper.numberingadmin.watch.Watches;
import org.vesper.platform.audit.AuditTrail;
import org.vesper.platform.event.DomainEvent;
import org.vesper.platform.event.EventHandler;
import org.vesper.platform.event.EventRefusedException;

/** Forgets an entity that its RespOrg has erased. Its opaque id stays in the audit trail and in the history of its numbers. */
@Singleton
class Erasures implements EventHandler {
    private final KnownEntities known;
    private final EntityCredentials credentials;
    private final Watches watches;
    private final NameUses names;
    private final AuditTrail audit;

    Erasures(KnownEntities known, EntityCredentials credentials, Watches watches, NameUses names, AuditTrail audit) {
        this.known = known;
        this.credentials = credentials;
        this.watches = watches;
        this.names = names;
        this.audit = audit;
    }

    @Override
    public Set<Class<? extends DomainEvent>> interests() {
        return Set.of(DomainEvent.EntityErased.class);
    }

    @Override
    public void apply(String respOrg, DomainEvent event) {
        if (event instanceof DomainEvent.EntityErased erased) {
            String entity = erased.entity();
            // A Claim Agent can sign events too.
            if (!Participant.respOrgsEver().contains(respOrg) || !known.adopt(respOrg, List.of(entity))) {
                throw new EventRefusedException("the entity does not belong to " + respOrg);
            }
            credentials.withdraw(respOrg, entity, respOrg);
            watches.removeAllOf(entity);
            names.forget(entity);
            audit.record(respOrg, "entity.erased", entity, "");
        }
    }
}
