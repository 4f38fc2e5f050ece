package org.vesper.platform.event;

import jakarta.inject.Singleton;
import java.util.Set;
import org.vesper.platform.event.EventIssuers.Listing;
import org.vesper.platform.store.Locks;
import org.vesper.platform.trust.TrustSource;

/**
 * Has an issuer's events signed again after the administrator took its keys off the list. {@link EventSigner} sees that
 * in the list too, but not if it was undone between two polls, or while this service was down.
 */
@Singleton
class ListingLapses implements EventHandler {
    private final EventIssuers issuers;
    private final EventSigner signer;
    private final TrustSource trust;
    private final Locks locks;

    ListingLapses(EventIssuers issuers, EventSigner signer, TrustSource trust, Locks locks) {
        this.issuers = issuers;
        this.signer = signer;
        this.trust = trust;
        this.locks = locks;
    }

    @Override
    public Set<Class<? extends DomainEvent>> interests() {
        return Set.of(DomainEvent.ParticipantSuspended.class, DomainEvent.KeysWithdrawn.class);
    }

    @Override
    public void apply(String administrator, DomainEvent event) {
        if (event instanceof DomainEvent.ParticipantSuspended suspension) {
            lapse(suspension.participant());
        } else if (event instanceof DomainEvent.KeysWithdrawn withdrawal) {
            lapse(withdrawal.participant());
        }
    }

    private void lapse(String issuer) {
        locks.take(EventSigner.lockOf(issuer));
        if (issuers.of(issuer).isPresent()) {
            issuers.put(Listing.in(trust.current(), issuer).withoutKeys());
            signer.wakeAfterTransaction();
        }
    }
}
