package org.vesper.numberingadmin.credential;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.net.URI;

/** The administrator's own login to Keycloak. No other service has one. */
@ConfigMapping(prefix = "vesper.keycloak")
interface KeycloakConfig {
    URI url();

    @WithDefault("vesper")
    String realm();

    @WithDefault("numbering-admin")
    String clientId();

    String clientSecret();
}
