package org.vesper.authservice.persona;

import io.quarkus.runtime.Startup;
import io.quarkus.scheduler.Scheduled;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.math.BigInteger;
import java.time.Clock;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.vesper.authservice.certificate.NoticeFeeds;
import org.vesper.platform.environment.BackgroundWorker;
import org.vesper.platform.trust.FollowedTrust;
import org.vesper.platform.trust.TrustSource;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.trust.TrustList;

/**
 * Turns news into renewals: a certificate that is to be revoked, an authority that is back on the trust list, or numbers
 * that have been given back. Every replica does this, and a persona that is woken twice orders only once.
 */
@Startup
@Singleton
class Reviews {
    private final ActivePersonas active;
    private final PersonaTable table;
    private final Renewals renewals;
    private final TrustSource trust;
    private final Clock clock;
    private final BackgroundWorker reviewing = new BackgroundWorker("review of certificates", this::review);

    /** The digests of entities that have been assigned numbers again. */
    private final Set<Bytes> regained = ConcurrentHashMap.newKeySet();

    /** The certificates whose replacement has been asked for. Asking at each review would undo the back-off. */
    private Set<BigInteger> reported = Set.of();

    private @Nullable TrustList reviewed;

    Reviews(
            ActivePersonas active,
            PersonaTable table,
            Renewals renewals,
            FollowedTrust trust,
            NoticeFeeds notices,
            Clock clock) {
        this.active = active;
        this.table = table;
        this.renewals = renewals;
        this.trust = trust;
        this.clock = clock;
        trust.onChange(reviewing::wake);
        active.onRefusedArrival(reviewing::wake);
        notices.onNotices(entities -> {
            regained.addAll(entities);
            reviewing.wake();
        });
    }

    // Each piece of news starts a review too. This one makes up for a review that failed while the database was down.
    @Scheduled(every = "30s")
    void wake() {
        reviewing.wake();
    }

    @PreDestroy
    void stop() {
        reviewing.close();
    }

    synchronized void review() {
        replaceTheRefused();
        resumeTheRegained();
        trust.held().ifPresent(this::resumeTheReinstated);
        renewals.wake();
    }

    private void replaceTheRefused() {
        Map<BigInteger, String> refused = active.refused();
        table.wake(
                refused.entrySet().stream()
                        .filter(each -> !reported.contains(each.getKey()))
                        .map(Map.Entry::getValue)
                        .toList(),
                Schedule.TO_REPLACE,
                false,
                clock.instant());
        reported = refused.keySet();
    }

    /** A persona that lacks nothing here may be in the middle of the renewal that finds the numbers gone. */
    private void resumeTheRegained() {
        Set<Bytes> entities = Set.copyOf(regained);
        if (!entities.isEmpty()) {
            regained.removeAll(entities);
            try {
                resume(persona -> entities.contains(persona.entityDigest()), true);
            } catch (RuntimeException e) {
                regained.addAll(entities);
                throw e;
            }
        }
    }

    private void resumeTheReinstated(TrustList list) {
        TrustList before = reviewed;
        if (before == null) {
            // The list may have changed while no replica ran.
            resume(active::lacksSomething, false);
        } else if (before.seq() != list.seq()) {
            TrustChange change = TrustChange.between(before, list);
            if (!change.isEmpty()) {
                resume(
                        persona -> change.widens(persona.claimAgent())
                                || (change.concerns(persona.respOrg(), persona.claimAgent())
                                        && active.lacksSomething(persona)),
                        true);
            }
        }
        reviewed = list;
    }

    private void resume(Predicate<ActivePersona> wanted, boolean revive) {
        table.wake(active.idsOf(wanted), Schedule.TO_RESUME, revive, clock.instant());
    }
}
