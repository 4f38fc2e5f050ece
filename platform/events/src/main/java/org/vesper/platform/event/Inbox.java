package org.vesper.platform.event;

import static java.util.Objects.requireNonNullElse;

import io.quarkus.arc.All;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.store.Sql;
import org.vesper.platform.trust.TrustSource;
import org.vesper.stir.trust.TrustList;

/** Hands each authentic event to each interested {@link EventHandler} once. */
@Singleton
class Inbox {
    private static final Logger LOG = Logger.getLogger(Inbox.class);

    private final List<EventHandler> handlers;
    private final Set<Class<? extends DomainEvent>> interests;
    private final TrustSource trust;
    private final Sql sql;
    private final Clock clock;

    Inbox(@All List<EventHandler> handlers, TrustSource trust, Sql sql, Clock clock) {
        this.handlers = handlers;
        this.interests = handlers.stream()
                .flatMap(handler -> handler.interests().stream())
                .collect(Collectors.toSet());
        this.trust = trust;
        this.sql = sql;
        this.clock = clock;
    }

    /**
     * Fails only for an event that can never be applied. Any other failure, such as a database that is down, is tried
     * again until it ends: a good event must not reach the dead-letter topic.
     */
    @Incoming("events-in")
    Uni<Void> receive(@Nullable String cloudEvent) {
        return Uni.createFrom()
                .voidItem()
                .invoke(() -> open(requireNonNullElse(cloudEvent, "")).ifPresent(this::applyOnce))
                .runSubscriptionOn(Infrastructure.getDefaultWorkerPool())
                .onFailure()
                .invoke(failure -> LOG.warn("An event was not applied: " + failure))
                .onFailure(failure -> !isPermanent(failure))
                .retry()
                .withBackOff(Duration.ofMillis(200), Duration.ofSeconds(5))
                .indefinitely();
    }

    private Optional<SignedEvent> open(String cloudEvent) {
        AtomicBoolean upToDate = new AtomicBoolean();
        Supplier<TrustList> latest = () -> {
            trust.latest();
            // Asked before the list is taken, since a poll may succeed in between.
            upToDate.set(trust.isUpToDate());
            return trust.current();
        };
        try {
            return SignedEvent.open(cloudEvent, interests, this::wasApplied, latest, clock.instant());
        } catch (SignedEvent.UnlistedSignerException e) {
            // Its key may be on a list that this service could not fetch, and then nobody would send it again.
            throw upToDate.get() ? new EventRefusedException(String.valueOf(e.getMessage())) : e;
        }
    }

    private boolean wasApplied(String issuer, String id) {
        return sql.holds("select true from inbox_event where id = ?", issuer + " " + id);
    }

    private void applyOnce(SignedEvent signed) {
        QuarkusTransaction.requiringNew().run(() -> {
            if (sql.update(
                            "insert into inbox_event (id) values (?) on conflict do nothing",
                            signed.issuer() + " " + signed.id())
                    == 1) {
                handlers.stream()
                        .filter(handler ->
                                handler.interests().contains(signed.event().getClass()))
                        .forEach(handler -> handler.apply(signed.issuer(), signed.event()));
            }
        });
    }

    // Classes 22 and 23 are data that the database will never take.
    private static boolean isPermanent(Throwable failure) {
        return failure instanceof EventRefusedException
                || (failure.getCause() instanceof SQLException refusal
                        && requireNonNullElse(refusal.getSQLState(), "").matches("2[23]..."));
    }
}
