package org.vesper.platform.event;

import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.time.Clock;
import org.vesper.platform.store.Ids;
import org.vesper.stir.crypto.SigningKey;

/** Records an event in the transaction of the change that it tells of. {@link OutboxRelay} sends it later. */
@Singleton
public class Outbox {
    private final Clock clock;

    Outbox(Clock clock) {
        this.clock = clock;
    }

    @Transactional(Transactional.TxType.MANDATORY)
    public void add(String issuer, DomainEvent event, SigningKey key) {
        new OutboxEvent(issuer, new SignedEvent(issuer, Ids.random(), event).toCloudEvent(key, clock.instant()))
                .persist();
    }
}
