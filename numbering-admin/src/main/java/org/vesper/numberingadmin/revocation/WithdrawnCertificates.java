package org.vesper.numberingadmin.revocation;

import static java.util.Objects.requireNonNull;

import io.quarkus.scheduler.Scheduled;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.vesper.numberingadmin.certificate.ObservedCertificate;
import org.vesper.platform.trust.TrustSource;
import org.vesper.stir.trust.TrustList;

/** Knows which logged certificates are revoked or about to be, which no log records. */
@Singleton
public class WithdrawnCertificates {
    /** A CA that hangs must not make the news of the others older than the monitor's grace. */
    private static final long PATIENCE_SECONDS = 2;

    private final Map<TrustList.Ca, FollowedCa> followed = new ConcurrentHashMap<>();
    private final RevocationOrders orders;
    private final TrustSource trust;
    private final Clock clock;

    WithdrawnCertificates(RevocationOrders orders, TrustSource trust, Clock clock) {
        this.orders = orders;
        this.trust = trust;
        this.clock = clock;
    }

    /** Only the certificate's own CA is believed, since another could list its serial to end a dispute. */
    public boolean has(ObservedCertificate observed) {
        return orders.of(observed.id()).isPresent()
                || followed.entrySet().stream()
                        .anyMatch(ca -> ca.getKey().id().equals(observed.ca())
                                && ca.getValue()
                                        .hasWithdrawn(observed.certificate().serial()));
    }

    @Scheduled(every = "${vesper.monitor.poll-interval}", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void poll() {
        List<TrustList.Ca> listed = trust.held().map(TrustList::cas).orElse(List.of());
        CompletableFuture.allOf(listed.stream()
                        .filter(ca -> ca.url() != null || !ca.crls().isEmpty())
                        .map(ca -> followed.computeIfAbsent(ca, unused -> new FollowedCa(ca, clock))
                                .poll())
                        .toArray(CompletableFuture<?>[]::new))
                .thenApply(unused -> true)
                .completeOnTimeout(false, PATIENCE_SECONDS, TimeUnit.SECONDS)
                .join();
        for (TrustList.Ca ca : Set.copyOf(followed.keySet())) {
            if (!listed.contains(ca)) {
                requireNonNull(followed.remove(ca)).close();
            }
        }
    }

    @PreDestroy
    void stop() {
        followed.values().forEach(FollowedCa::close);
    }
}
