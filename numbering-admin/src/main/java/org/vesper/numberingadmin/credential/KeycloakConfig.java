package org.vesper.numberingadmin.credential;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.net.URI;
import java.util.Optional;

/** The administrator's own login to Keycloak. No other service has one. */
@ConfigMapping(prefix = "vesper.keycloak")
interface KeycloakConfig {
    /** Empty with another OIDC issuer, whose operator then issues the logins. */
    Optional<URI> url();

    @WithDefault("vesper")
    String realm();

    @WithDefault("numbering-admin")
    String clientId();

    Optional<String> clientSecret();
}
