package org.vesper.ca.notice;

import jakarta.inject.Singleton;
import java.util.Set;
import org.vesper.ca.ledger.Ledger;
import org.vesper.platform.event.DomainEvent;
import org.vesper.platform.event.EventHandler;

/** Tells signers when an entity that lost a certificate is assigned numbers, since they may be the ones that it lost. */
@Singleton
class AssignmentEvents implements EventHandler {
    private final Ledger ledger;
    private final NoticeFeed feed;

    AssignmentEvents(Ledger ledger, NoticeFeed feed) {
        this.ledger = ledger;
        this.feed = feed;
    }

    @Override
    public Set<Class<? extends DomainEvent>> interests() {
        return Set.of(DomainEvent.NumbersAssigned.class);
    }

    @Override
    public void apply(String issuer, DomainEvent event) {
        if (event instanceof DomainEvent.NumbersAssigned assigned) {
            feed.addAssignments(
                    ledger.withWithdrawnCertificate(assigned.assignments().stream()
                            .map(DomainEvent.Assignment::entity)
                            .toList()),
                    event.at());
        }
    }
}
