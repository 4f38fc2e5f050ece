package org.vesper.platform.environment;

import jakarta.enterprise.inject.Disposes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Clock;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.vesper.platform.fetch.FetchRules;
import org.vesper.platform.fetch.GuardedClient;

/** The clock and the guarded client of a service. */
class Environment {
    @Produces
    @Singleton
    Clock clock() {
        // PostgreSQL keeps microseconds, and a time must read the same before and after it is stored.
        return Clock.tickMillis(ZoneOffset.UTC);
    }

    @Produces
    @Singleton
    GuardedClient guardedClient(
            @ConfigProperty(name = "vesper.trusted-origins") Optional<List<URI>> origins,
            @ConfigProperty(name = "vesper.trust.url") Optional<URI> trustList) {
        return new GuardedClient(
                FetchRules.trusting(Stream.concat(origins.orElse(List.of()).stream(), trustList.stream())
                        .toList()));
    }

    void close(@Disposes GuardedClient client) {
        client.close();
    }
}
