package org.vesper.platform.configuration;

import io.quarkus.runtime.annotations.StaticInitSafe;
import io.quarkus.runtime.configuration.MemorySize;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.util.OptionalInt;

/** The limits on input. Input past a limit is refused with a message that names it. */
@StaticInitSafe // The REST filters are made before the other settings are read.
@ConfigMapping(prefix = "vesper.limits")
public interface LimitsConfig {
    /** The size of a request's body, and of a SIP message over TCP. */
    @WithDefault("256K")
    MemorySize request();

    /** The size of a body on the routes that take uploads. */
    @WithDefault("${vesper.limits.request}")
    MemorySize upload();

    /** How many requests, other than calls, may hold a worker thread. */
    @WithDefault("128")
    int requestsInProgress();

    /** How many requests, other than calls, one party or one grant may make of one replica. */
    @WithDefault("30000")
    int requestsPerMinute();

    /** How many calls may wait for one event loop. */
    @WithDefault("768")
    int waitingCalls();

    /** How deeply JSON may nest. {@link LibraryLimits} hands it to {@code stir}, which has the default. */
    OptionalInt jsonDepth();

    /** How many entries a TNAuthList may have. It reaches {@code stir} in the same way. */
    OptionalInt tnauthlistEntries();
}
