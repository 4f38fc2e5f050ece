package org.vesper.authservice.certificate;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigInteger;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.client.ApiClient;
import org.vesper.platform.client.RenewalNotices;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.encoding.Bytes;

/** The renewal notices of one CA. They are not signed, since all that they can do is have a certificate replaced. */
final class NoticeFeed {
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    /** For this long the directory is not read again. */
    private static final Duration DIRECTORY_LIFE = Duration.ofMinutes(10);

    /** By then the CRL has long had the revocation. */
    private static final Duration MEMORY = Duration.ofHours(1);

    private record Directory(URI url, Optional<URI> feed, Instant readAt) {}

    private final String name;
    private final Clock clock;
    private final Consumer<Set<Bytes>> listener;
    private final Map<BigInteger, Instant> revocations = new ConcurrentHashMap<>();

    private @Nullable Directory directory;
    private String query = "";

    NoticeFeed(String ca, Clock clock, Consumer<Set<Bytes>> listener) {
        this.name = "the CA " + ca;
        this.clock = clock;
        this.listener = listener;
    }

    Optional<Instant> revocationOf(Certificate certificate) {
        return Optional.ofNullable(revocations.get(certificate.serial()));
    }

    /** Only one thread may call this. It does nothing for a CA that offers no notices. */
    void poll(URI directoryUrl) {
        feedOf(directoryUrl).ifPresent(feed -> {
            ApiClient client = new ApiClient(name, feed).within(PATIENCE);
            RenewalNotices page;
            do {
                page = client.get(query, RenewalNotices.class);
                take(page.items());
                query = "?after=" + page.cursor();
            } while (page.more() && !page.items().isEmpty());
        });
    }

    private void take(List<RenewalNotices.Notice> notices) {
        if (notices.isEmpty()) {
            return;
        }
        for (RenewalNotices.Notice notice : notices) {
            String serial = notice.serial();
            if (serial != null && serial.matches("[0-9a-f]{1,40}")) {
                revocations.merge(
                        new BigInteger(serial, 16), notice.at(), BinaryOperator.minBy(Comparator.naturalOrder()));
            }
        }
        Instant old = clock.instant().minus(MEMORY);
        revocations.values().removeIf(old::isAfter);
        listener.accept(notices.stream()
                .flatMap(notice -> Stream.ofNullable(notice.entity()))
                .collect(Collectors.toSet()));
    }

    private Optional<URI> feedOf(URI url) {
        Directory known = directory;
        if (known == null
                || !known.url().equals(url)
                || known.readAt().plus(DIRECTORY_LIFE).isBefore(clock.instant())) {
            String feed = new ApiClient(name, url)
                    .within(PATIENCE)
                    .get("", JsonNode.class)
                    .path("meta")
                    .path(RenewalNotices.DIRECTORY_MEMBER)
                    .textValue();
            known = new Directory(url, Optional.ofNullable(feed).map(URI::create), clock.instant());
            directory = known;
        }
        return known.feed();
    }
}
