package org.vesper.platform.page;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;
import org.vesper.platform.login.Caller;
import org.vesper.platform.problem.Problem;
import org.vesper.platform.problem.Refusal;

/** Limits how many public pages one address gets. It counts in memory, since the verifier has no database. */
@Singleton
class PublicPageLimit {
    private final int perMinute;
    private final Cache<String, AtomicInteger> thisMinute = Caffeine.newBuilder()
            .executor(Runnable::run)
            .maximumSize(100_000)
            .expireAfterWrite(Duration.ofMinutes(1))
            .build();

    PublicPageLimit(PagesConfig config) {
        this.perMinute = config.perMinute();
    }

    @ServerRequestFilter(nonBlocking = true)
    void count(RoutingContext context) {
        if (PagePaths.isUnder(PagePaths.ALL, context)
                && !PagePaths.isUnder(PagePaths.STAFF, context)
                && thisMinute
                                .get(Caller.addressOf(context.request()), unused -> new AtomicInteger())
                                .incrementAndGet()
                        > perMinute) {
            throw new Refusal(
                    Problem.of(429, "One address may open " + perMinute + " pages a minute. Try again in a minute."));
        }
    }
}
