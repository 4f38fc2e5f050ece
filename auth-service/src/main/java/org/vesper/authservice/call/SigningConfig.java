package org.vesper.authservice.call;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.util.Optional;

@ConfigMapping(prefix = "vesper.sign")
interface SigningConfig {
    /** The region, such as {@code US}, whose national numbers switches send. Without it, each carrier's own country. */
    Optional<String> region();

    /** Write {@code ppt="shaken"}, for peers that read only the quoted form. */
    @WithDefault("false")
    boolean quotePpt();
}
