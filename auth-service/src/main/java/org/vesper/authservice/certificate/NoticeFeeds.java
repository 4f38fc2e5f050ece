package org.vesper.authservice.certificate;

import io.quarkus.scheduler.Scheduled;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.vesper.platform.environment.BackgroundWorker;
import org.vesper.platform.trust.TrustSource;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.trust.TrustList;

/**
 * Follows the notices of each CA whose certificates are in use. It asks every second, whatever the interval for the
 * trust list, because a CA gives only a few seconds' notice.
 */
@Singleton
public class NoticeFeeds {
    /** Each has its own thread, so that a CA which hangs delays no other's notices. */
    private record Followed(NoticeFeed feed, BackgroundWorker worker) {}

    private final Map<String, Followed> byCa = new ConcurrentHashMap<>();
    private final List<Consumer<Set<Bytes>>> listeners = new CopyOnWriteArrayList<>();
    private final TrustSource trust;
    private final Clock clock;

    NoticeFeeds(TrustSource trust, Clock clock) {
        this.trust = trust;
        this.clock = clock;
    }

    /** After any new notices, the listener gets the digests of the entities that have been assigned numbers again. */
    public void onNotices(Consumer<Set<Bytes>> listener) {
        listeners.add(listener);
    }

    /** When the certificate goes on the CRL, or lately went. */
    Optional<Instant> revocationOf(String ca, Certificate certificate) {
        return Optional.ofNullable(byCa.get(ca))
                .flatMap(followed -> followed.feed().revocationOf(certificate));
    }

    void follow(String ca) {
        byCa.computeIfAbsent(ca, id -> {
            NoticeFeed feed =
                    new NoticeFeed(id, clock, entities -> listeners.forEach(listener -> listener.accept(entities)));
            return new Followed(
                    feed,
                    new BackgroundWorker(
                            "reading of the notices of " + id,
                            () -> directoryOf(id).ifPresent(feed::poll)));
        });
    }

    @Scheduled(every = "1s")
    void poll() {
        byCa.values().forEach(followed -> followed.worker().wake());
    }

    @PreDestroy
    void stop() {
        byCa.values().forEach(followed -> followed.worker().close());
    }

    private Optional<URI> directoryOf(String id) {
        return trust.held().stream()
                .flatMap(list -> list.cas().stream())
                .filter(ca -> ca.id().equals(id))
                .findFirst()
                .map(TrustList.Ca::url);
    }
}
