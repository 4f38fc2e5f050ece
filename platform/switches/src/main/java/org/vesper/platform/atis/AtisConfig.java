package org.vesper.platform.atis;

import io.smallrye.config.ConfigMapping;
import java.util.List;
import java.util.Optional;

@ConfigMapping(prefix = "vesper.atis")
interface AtisConfig {
    /** Paths that stand for {@code /stir/v1}, for switches that put a routing path of their own before the operation. */
    Optional<List<String>> routingPaths();
}
