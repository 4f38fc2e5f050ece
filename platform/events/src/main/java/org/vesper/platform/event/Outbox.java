package org.vesper.platform.event;

import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import org.vesper.platform.client.TraceParent;
import org.vesper.platform.store.Ids;

/**
 * Records an event in the transaction of the change that it tells of, whatever the state of its issuer's keys. After
 * the commit, {@link EventSigner} signs it and {@link OutboxRelay} sends it.
 */
@Singleton
public class Outbox {
    private final IssuedEvents events;
    private final EventSigner signer;

    Outbox(IssuedEvents events, EventSigner signer) {
        this.events = events;
        this.signer = signer;
    }

    @Transactional(Transactional.TxType.MANDATORY)
    public void add(String issuer, DomainEvent event) {
        events.add(issuer, Ids.random(), event, TraceParent.current().orElse(null));
        signer.wakeAfterTransaction();
    }
}
