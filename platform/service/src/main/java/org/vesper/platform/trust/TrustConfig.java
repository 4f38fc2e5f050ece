package org.vesper.platform.trust;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.net.URI;
import java.nio.file.Path;
import java.util.Optional;

/** How a service follows the Number Administrator's trust list. */
@ConfigMapping(prefix = "vesper.trust")
public interface TrustConfig {
    Optional<URI> url();

    /** A PEM file with the administrator's public keys. */
    Optional<Path> adminKey();

    /** Where the last good list and CRLs are kept across restarts. */
    Optional<Path> stateFolder();

    /** The scheduler reads it by name. It is declared because an unknown setting under this prefix is refused. */
    @WithDefault("5s")
    String pollInterval();
}
