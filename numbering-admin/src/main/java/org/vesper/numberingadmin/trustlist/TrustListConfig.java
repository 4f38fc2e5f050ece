package org.vesper.numberingadmin.trustlist;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;
import java.util.Optional;

@ConfigMapping(prefix = "vesper.trust-list")
interface TrustListConfig {
    /**
     * The first signing key, sealed under the master key. Bootstrap makes it, so that services can pin it from the start.
     * Without it the service makes its own, which is how a key comes to be in an HSM from the first day.
     */
    Optional<String> sealedKey();

    /** How long calls go on being verified while the administrator is down. */
    @WithDefault("P7D")
    Duration lifetime();

    /** The longest that an entity's bearer token is valid. A withdrawal of its credentials is listed for this long. */
    @WithDefault("PT1H")
    Duration bearerTokenLifetime();
}
