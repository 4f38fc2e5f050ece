package org.vesper.platform.page;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.util.Optional;

@ConfigMapping(prefix = "vesper.pages")
public interface PagesConfig {
    /** The OIDC client through which people log in. */
    @WithDefault("${quarkus.application.name}-pages")
    String clientId();

    /** Without one, the private pages are closed. */
    Optional<String> clientSecret();

    /** A proxy ends TLS, so browsers see https although the service does not. */
    @WithDefault("false")
    boolean behindTls();

    /** How many public pages one address gets from one replica. */
    @WithDefault("120")
    int perMinute();
}
