package org.vesper.platform.event;

import static java.util.Objects.requireNonNullElse;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import java.time.Duration;
import java.util.function.Consumer;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.trust.TrustSource;

/** Applies each authentic event once. */
@Singleton
public class Inbox {
    private static final Logger LOG = Logger.getLogger(Inbox.class);

    private final TrustSource trust;
    private final EntityManager database;

    Inbox(TrustSource trust, EntityManager database) {
        this.trust = trust;
        this.database = database;
    }

    /**
     * Fails only for an event that is refused. Any other failure, such as a database that is down, is tried again
     * until it ends: a good event must not reach the dead-letter topic.
     */
    public Uni<Void> receive(@Nullable String cloudEvent, Consumer<SignedEvent> apply) {
        return Uni.createFrom()
                .voidItem()
                .invoke(() -> QuarkusTransaction.requiringNew()
                        .run(() -> applyOnce(requireNonNullElse(cloudEvent, ""), apply)))
                .runSubscriptionOn(Infrastructure.getDefaultWorkerPool())
                .onFailure()
                .invoke(failure -> LOG.warn("An event was not applied: " + failure))
                .onFailure(failure -> !(failure instanceof EventRefusedException))
                .retry()
                .withBackOff(Duration.ofMillis(200), Duration.ofSeconds(5))
                .indefinitely();
    }

    private void applyOnce(String cloudEvent, Consumer<SignedEvent> apply) {
        SignedEvent event = SignedEvent.open(cloudEvent, trust.latest());
        int fresh = database.createNativeQuery("insert into inbox_event (id) values (?1) on conflict do nothing")
                .setParameter(1, event.issuer() + " " + event.id())
                .executeUpdate();
        if (fresh == 1) {
            apply.accept(event);
        }
    }
}
