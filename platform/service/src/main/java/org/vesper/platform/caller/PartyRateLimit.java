package org.vesper.platform.caller;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;
import org.vesper.platform.configuration.LimitsConfig;
import org.vesper.platform.problem.Problem;
import org.vesper.stir.crypto.Hash;
import org.vesper.stir.encoding.Bytes;

/**
 * Limits each party's rate of requests. Each replica counts for itself and in memory, so a refusal costs the database
 * nothing. The allowance of a minute may be used at once, and comes back evenly.
 */
@Singleton
class PartyRateLimit {
    private static final Duration PERIOD = Duration.ofMinutes(1);
    private static final String GRANT_ROUTES = "/at/";

    private final int limit;
    private final Duration step;
    private final Clock clock;
    private final Counter refused;
    private final Cache<String, Allowance> allowances = Caffeine.newBuilder()
            .executor(Runnable::run)
            .maximumSize(100_000)
            .expireAfterAccess(PERIOD)
            .build();

    PartyRateLimit(LimitsConfig limits, MeterRegistry metrics, Clock clock) {
        this.limit = limits.requestsPerMinute();
        if (limit < 1) {
            throw new IllegalStateException("vesper.limits.requests-per-minute must be at least 1");
        }
        this.step = PERIOD.dividedBy(limit);
        this.clock = clock;
        this.refused = metrics.counter("vesper.rate.refusals");
    }

    // After the caller is authenticated, and before the request takes a place among those in progress.
    @ServerRequestFilter(nonBlocking = true, priority = Priorities.AUTHORIZATION + 1)
    Optional<Response> count(RoutingContext request) {
        return subjectOf(request)
                .flatMap(subject ->
                        allowances.get(subject, unused -> new Allowance()).take(clock.instant(), step))
                .map(this::refusal);
    }

    /** Only what the caller has proven counts, or a stranger could use up the allowance of another. */
    private static Optional<String> subjectOf(RoutingContext request) {
        if (CallRoutes.include(request)) {
            return Optional.empty();
        }
        if (request.user() instanceof QuarkusHttpUser user
                && Caller.claimOf(user.getSecurityIdentity()) instanceof String party) {
            return Optional.of("party " + party);
        }
        // Each grant has an allowance of its own, so that nothing else that an entity does can hold up its renewals.
        return Optional.ofNullable(request.request().getHeader(HttpHeaders.AUTHORIZATION))
                .filter(unused -> request.normalizedPath().startsWith(GRANT_ROUTES))
                .map(header -> header.substring(header.indexOf(' ') + 1))
                .map(secret -> "grant " + Hash.sha256(Bytes.utf8(secret)).hex());
    }

    private Response refusal(Duration wait) {
        refused.increment();
        long seconds = wait.minusNanos(1).toSeconds() + 1;
        Response response = Problem.of(
                        429,
                        "One party, or one grant, may make " + limit + " requests a minute"
                                + " (vesper.limits.requests-per-minute). Try again in " + seconds + " s.")
                .toResponse();
        response.getHeaders().putSingle(HttpHeaders.RETRY_AFTER, seconds);
        return response;
    }

    /** The generic cell rate algorithm: all that is kept is when the allowance will be whole again. */
    private static final class Allowance {
        private Instant wholeAt = Instant.EPOCH;

        /** If nothing is left, it gives the time to wait. */
        synchronized Optional<Duration> take(Instant now, Duration step) {
            Instant next = (wholeAt.isAfter(now) ? wholeAt : now).plus(step);
            if (next.isAfter(now.plus(PERIOD))) {
                return Optional.of(Duration.between(now.plus(PERIOD), next));
            }
            wholeAt = next;
            return Optional.empty();
        }
    }
}
