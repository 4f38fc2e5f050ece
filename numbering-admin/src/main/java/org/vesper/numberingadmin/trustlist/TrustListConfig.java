package org.vesper.numberingadmin.trustlist;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;

@ConfigMapping(prefix = "vesper.trust-list")
interface TrustListConfig {
    /** The signing key, sealed under the master key. Bootstrap makes it, so that services can pin it from the start. */
    String sealedKey();

    /** How long calls go on being verified while the administrator is down. */
    @WithDefault("P7D")
    Duration lifetime();
}
