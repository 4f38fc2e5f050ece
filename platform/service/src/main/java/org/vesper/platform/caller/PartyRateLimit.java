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
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;
import org.vesper.platform.configuration.LimitsConfig;
import org.vesper.platform.problem.Problem;

/**
 * Limits each party's rate of requests. Each replica counts for itself and in memory, so a refusal costs the database
 * nothing. The allowance of a minute may be used at once, and comes back evenly.
 */
@Singleton
public class PartyRateLimit {
    private static final Duration PERIOD = Duration.ofMinutes(1);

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
        // Only what the caller has proven counts, or a stranger could use up the allowance of another.
        return !CallRoutes.include(request)
                        && request.user() instanceof QuarkusHttpUser user
                        && Caller.claimOf(user.getSecurityIdentity()) instanceof String party
                ? take("party " + party).map(this::refusal)
                : Optional.empty();
    }

    /**
     * Counts a request that is made with one of an entity's grants. Its grants share an allowance of their own, so that
     * nothing else that the entity does can hold up its renewals.
     */
    public void countGrantOf(String entity) {
        take("grants of " + entity).ifPresent(wait -> {
            throw new Exceeded(wait);
        });
    }

    @ServerExceptionMapper
    Response exceeded(Exceeded exceeded) {
        return refusal(exceeded.delay);
    }

    private Optional<Duration> take(String subject) {
        return allowances.get(subject, unused -> new Allowance()).take(clock.instant(), step);
    }

    private Response refusal(Duration wait) {
        refused.increment();
        long seconds = wait.minusNanos(1).toSeconds() + 1;
        Response response = Problem.of(
                        429,
                        "One party may make " + limit + " requests a minute"
                                + " (vesper.limits.requests-per-minute). Try again in " + seconds + " s.")
                .toResponse();
        response.getHeaders().putSingle(HttpHeaders.RETRY_AFTER, seconds);
        return response;
    }

    static final class Exceeded extends RuntimeException {
        private final Duration delay;

        private Exceeded(Duration delay) {
            super(null, null, false, false);
            this.delay = delay;
        }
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
