package org.vesper.authservice.revision;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.arc.All;
import io.quarkus.runtime.Startup;
import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.List;

/** Loads each {@link Replica} before the service takes calls, and keeps it up to date. */
@Startup
@Singleton
class Replicas {
    private final List<Replica<?>> all;

    Replicas(@All List<Replica<?>> all, MeterRegistry metrics, Clock clock) {
        this.all = all;
        for (Replica<?> replica : all) {
            replica.catchUp();
            // Not a number while there is no certificate, so that an alert on a low value stays quiet.
            Gauge.builder(
                            "vesper.certificate.nearest.expiry.seconds",
                            () -> replica.nearestExpiry()
                                    .map(end -> (double) Duration.between(clock.instant(), end)
                                            .toSeconds())
                                    .orElse(Double.NaN))
                    .tag("kind", replica.kind())
                    .register(metrics);
        }
    }

    @Scheduled(every = "1s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void follow() {
        all.forEach(Replica::poll);
    }
}
