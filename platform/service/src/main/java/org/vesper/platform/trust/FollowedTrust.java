package org.vesper.platform.trust;

import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.arc.properties.UnlessBuildProperty;
import io.quarkus.runtime.Startup;
import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jboss.logging.Logger;
import org.vesper.platform.fetch.GuardedClient;
import org.vesper.platform.file.TextFiles;
import org.vesper.platform.problem.Refusal;
import org.vesper.platform.trustlist.TrustFollower;
import org.vesper.stir.crypto.VerifyingKey;
import org.vesper.stir.trust.TrustList;

/** The trust list as every service but the administrator has it: polled in the background, and read from memory. */
@Startup
@Singleton
@UnlessBuildProperty(name = "vesper.publishes-trust", stringValue = "true", enableIfMissing = true)
public class FollowedTrust implements TrustSource {
    private static final Logger LOG = Logger.getLogger(FollowedTrust.class);

    private final Optional<TrustFollower> follower;
    private final Clock clock;
    private final AtomicLong refreshesStarted = new AtomicLong();
    private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
    private List<String> lastFaults = List.of();

    FollowedTrust(TrustConfig config, GuardedClient client, Clock clock, MeterRegistry metrics) {
        this.clock = clock;
        this.follower = config.url()
                .map(url -> new TrustFollower(
                        url,
                        TextFiles.readPemOrDer(
                                config.adminKey()
                                        .orElseThrow(() -> new IllegalStateException(
                                                "vesper.trust.url needs vesper.trust.admin-key")),
                                VerifyingKey::readAll),
                        client,
                        config.stateFolder().orElse(null),
                        clock));
        metrics.gauge(
                "vesper.trust.crls.overdue",
                this,
                self -> self.trust()
                        .map(trust -> trust.overdueCrls(clock.instant()))
                        .orElse(0L));
    }

    /** The listener runs after each change of the list or a CRL. It must return quickly. */
    public void onChange(Runnable listener) {
        listeners.add(listener);
    }

    /** The list with its CRLs. It is the same object until either changes. */
    public Optional<TrustFollower.Trust> trust() {
        return follower.flatMap(TrustFollower::current);
    }

    /** Gives what is made from the trust in force, and makes it anew only after a change. */
    // Comparing the content of the trust would cost every call.
    @SuppressWarnings("ReferenceEquality")
    public <T> Supplier<Optional<T>> derived(Function<TrustFollower.Trust, T> make) {
        record Made<V>(TrustFollower.Trust from, V value) {}
        AtomicReference<Made<T>> latest = new AtomicReference<>();
        return () -> trust().map(trust -> {
            Made<T> made = latest.get();
            if (made == null || made.from() != trust) {
                made = new Made<>(trust, make.apply(trust));
                latest.set(made);
            }
            return made.value();
        });
    }

    @Override
    public Optional<TrustList> held() {
        return trust().map(TrustFollower.Trust::list);
    }

    @Override
    public TrustList current() {
        return held().filter(list -> !list.hasExpired(clock.instant()))
                .orElseThrow(
                        () -> Refusal.unavailable(
                                "This service has no trust list in force. It cannot reach the Number Administrator, or none is published yet."));
    }

    /** Each renewal asks this several times, so the CRLs are left to the poll, which also reports any fault. */
    @Override
    public TrustList latest() {
        long seen = refreshesStarted.get();
        synchronized (this) {
            // A refresh that started while this caller waited is as new as its own would be.
            if (refreshesStarted.get() == seen) {
                follow(TrustFollower::refreshList);
            }
        }
        return current();
    }

    @Override
    public boolean isUpToDate() {
        return follower.map(TrustFollower::reachedAdministrator).orElse(true);
    }

    @Scheduled(
            identity = "trust-list",
            every = "${vesper.trust.poll-interval}",
            concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    synchronized void refresh() {
        List<String> faults = follow(TrustFollower::refresh);
        faults.stream().filter(fault -> !lastFaults.contains(fault)).forEach(LOG::warn);
        lastFaults = faults;
    }

    private List<String> follow(Function<TrustFollower, List<String>> refresh) {
        refreshesStarted.incrementAndGet();
        Optional<TrustFollower.Trust> before = trust();
        List<String> faults = follower.map(refresh).orElse(List.of());
        if (!trust().equals(before)) {
            listeners.forEach(Runnable::run);
        }
        return faults;
    }
}
