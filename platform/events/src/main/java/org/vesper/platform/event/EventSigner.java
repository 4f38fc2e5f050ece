package org.vesper.platform.event;

import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.runtime.Startup;
import io.quarkus.scheduler.Scheduled;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import jakarta.transaction.Synchronization;
import jakarta.transaction.TransactionSynchronizationRegistry;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.vesper.platform.environment.BackgroundWorker;
import org.vesper.platform.event.EventIssuers.Listing;
import org.vesper.platform.event.IssuedEvents.Issued;
import org.vesper.platform.store.Locks;
import org.vesper.platform.trust.IssuerKeys;
import org.vesper.platform.trust.TrustSource;
import org.vesper.stir.crypto.SigningKey;
import org.vesper.stir.trust.TrustList;

/**
 * Signs each issuer's events in order, once it has a listed key, and hands them to {@link OutboxRelay}. A consumer
 * refuses an event whose key is not listed when it reads it. So whenever an issuer's listed keys change, its kept events
 * are signed and sent again under the same ids.
 */
@Startup
@Singleton
class EventSigner {
    /** As long as Kafka keeps a record by default. */
    static final Duration KEPT = Duration.ofDays(7);
    /** So many repeated events go ahead of new ones, to keep their order. More would delay a new withdrawal. */
    static final int REPEATED_FIRST = 200;

    private static final int BATCH = 50;

    private final IssuedEvents events;
    private final EventIssuers issuers;
    private final OutboxTable outbox;
    private final OutboxRelay relay;
    private final Instance<IssuerKeys> keys;
    private final TrustSource trust;
    private final Locks locks;
    private final TransactionSynchronizationRegistry transaction;
    private final Clock clock;
    private final BackgroundWorker worker = new BackgroundWorker("event signer", this::signAll);

    EventSigner(
            IssuedEvents events,
            EventIssuers issuers,
            OutboxTable outbox,
            OutboxRelay relay,
            Instance<IssuerKeys> keys,
            TrustSource trust,
            Locks locks,
            TransactionSynchronizationRegistry transaction,
            Clock clock,
            MeterRegistry metrics) {
        this.events = events;
        this.issuers = issuers;
        this.outbox = outbox;
        this.relay = relay;
        this.keys = keys;
        this.trust = trust;
        this.locks = locks;
        this.transaction = transaction;
        this.clock = clock;
        metrics.gauge("vesper.outbox.unsigned", events, IssuedEvents::waiting);
    }

    static String lockOf(String issuer) {
        return "events of " + issuer;
    }

    @Scheduled(every = "2s", skipExecutionIf = Scheduled.ApplicationNotRunning.class)
    void wake() {
        if (keys.isResolvable()) {
            worker.wake();
        }
    }

    void wakeAfterTransaction() {
        transaction.registerInterposedSynchronization(new Synchronization() {
            @Override
            public void beforeCompletion() {}

            @Override
            public void afterCompletion(int status) {
                wake();
            }
        });
    }

    /** An issuer that is suspended or has no key keeps its events, however long that lasts. */
    @Scheduled(every = "1h", delayed = "10m")
    void forget() {
        trust.held()
                .filter(list -> outbox.isEmpty())
                .ifPresent(list -> issuers.all().stream()
                        .filter(known -> !known.keys().isEmpty() && known.agreesWith(list))
                        .forEach(known -> events.forgetSignedBefore(
                                known.issuer(), clock.instant().minus(KEPT))));
    }

    @PreDestroy
    void stop() {
        worker.close();
    }

    // Each issuer gets one batch a round, so that neither an import nor a failure holds up the others.
    private void signAll() {
        TrustList list = trust.held().orElse(null);
        if (list == null) {
            return;
        }
        Set<String> due = new TreeSet<>(events.issuersWithWork());
        due.removeIf(issuer -> list.keysOf(issuer).isEmpty());
        issuers.all().stream().filter(known -> !known.agreesWith(list)).forEach(known -> due.add(known.issuer()));
        RuntimeException failure = null;
        for (String issuer : due) {
            try {
                List<Issued> signed = QuarkusTransaction.requiringNew().call(() -> signBatch(issuer, list));
                if (!signed.isEmpty()) {
                    relay.wake();
                }
            } catch (RuntimeException e) {
                failure = e;
            }
        }
        if (failure != null) {
            throw failure;
        }
    }

    private List<Issued> signBatch(String issuer, TrustList list) {
        locks.take(lockOf(issuer));
        Optional<Listing> known = issuers.of(issuer);
        boolean unchanged = known.filter(last -> last.agreesWith(list)).isPresent();
        if (!unchanged && known.filter(last -> last.seq() > list.seq()).isPresent()) {
            // Another replica has a newer list, and this one would undo its work.
            return List.of();
        }
        Optional<SigningKey> key = keys.get().newestAmong(issuer, list.keysOf(issuer));
        if (key.isEmpty()) {
            known.filter(last -> !last.keys().isEmpty())
                    .ifPresent(last -> issuers.put(Listing.in(list, issuer).withoutKeys()));
            return List.of();
        }
        if (!unchanged) {
            events.repeat(issuer, REPEATED_FIRST);
            issuers.put(Listing.in(list, issuer));
        }
        List<Issued> batch = events.oldestWaiting(issuer, BATCH);
        if (batch.size() == BATCH) {
            wakeAfterTransaction();
        } else if (batch.isEmpty() && outbox.isEmpty()) {
            // Old events were most likely applied long ago, so they go only when nothing else does.
            batch = events.oldestToRepeat(issuer, BATCH);
        }
        for (Issued event : batch) {
            outbox.add(
                    issuer,
                    SignedEvent.toCloudEvent(issuer, event.id(), event.type(), event.data(), key.get()),
                    event.traceParent());
        }
        events.markSigned(batch, clock.instant());
        return batch;
    }
}
