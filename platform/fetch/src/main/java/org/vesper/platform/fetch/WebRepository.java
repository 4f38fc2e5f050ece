package org.vesper.platform.fetch;

import static java.util.Objects.requireNonNullElse;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.passport.IntegrityDigest;
import org.vesper.stir.verify.Repository;

/** Certificates and linked content from the web, through the guarded client and a cache. */
public final class WebRepository implements Repository {
    /** How much a call may wait for, and download. */
    public record Limits(Duration time, int chainBytes, int contentBytes) {
        /** The time leaves room to answer the call within two seconds. */
        public static final Limits DEFAULT = new Limits(Duration.ofMillis(1800), 64 << 10, 1 << 20);
    }

    // Many repositories say nothing about caching, and some forbid it. Neither may cost a fetch for every call.
    private static final Duration DEFAULT_LIFETIME = Duration.ofHours(1);
    private static final Duration SHORTEST_LIFETIME = Duration.ofSeconds(10);
    private static final Duration LONGEST_LIFETIME = Duration.ofHours(24);

    private final GuardedClient client;
    private final Limits limits;
    private final Clock clock;
    private final FetchCache<List<Certificate>> chains;
    private final FetchCache<Bytes> contents;

    public WebRepository(GuardedClient client, Limits limits, Clock clock) {
        this.client = client;
        this.limits = limits;
        this.clock = clock;
        this.chains = new FetchCache<>(16 << 20, limits.time(), clock);
        this.contents = new FetchCache<>(32 << 20, limits.time(), clock);
    }

    @Override
    public CompletableFuture<List<Certificate>> chain(String x5u) {
        return chains.get(
                x5u,
                time -> client.get(x5u, new GuardedClient.Budget(time, limits.chainBytes()), null)
                        .thenApply(this::chainIn));
    }

    @Override
    public CompletableFuture<Bytes> content(String uri, IntegrityDigest expected) {
        return contents.get(
                expected + " " + uri,
                time -> client.get(uri, new GuardedClient.Budget(time, limits.contentBytes()), null)
                        .thenApply(fetched -> new FetchCache.Copy<>(
                                fetched.body(),
                                fetched.body().length(),
                                expected.matches(fetched.body()) ? LONGEST_LIFETIME : SHORTEST_LIFETIME,
                                clock.instant())));
    }

    /** Keeping a chain trusts nothing: the verifier judges it for each call, under the roots and CRLs of that moment. */
    private FetchCache.Copy<List<Certificate>> chainIn(GuardedClient.Fetched fetched) {
        List<Certificate> chain = Certificate.readAll(fetched.body());
        // Carriers renew a certificate at its old URL, so none is kept past its end.
        Instant end = chain.get(0).notAfter();
        Duration lifetime = Collections.min(List.of(
                requireNonNullElse(fetched.maxAge(), DEFAULT_LIFETIME),
                Duration.between(clock.instant(), end),
                LONGEST_LIFETIME));
        return new FetchCache.Copy<>(
                chain.stream().map(Certificate::compact).toList(),
                fetched.body().length(),
                Collections.max(List.of(lifetime, SHORTEST_LIFETIME)),
                end);
    }
}
