package org.vesper.platform.switches;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import io.smallrye.config.WithName;
import java.util.OptionalInt;
import org.vesper.sip.SipCall;

/** How SIP is spoken to switches. */
@ConfigMapping(prefix = "vesper.sip")
public interface SipConfig {
    /** The redirect listener's port, for UDP and TCP. Without one there is no listener. */
    OptionalInt port();

    /** Its port for TLS, where a switch is known by its client certificate. */
    OptionalInt tlsPort();

    @WithDefault("${quarkus.http.host}")
    String host();

    @WithDefault("asserted")
    SipCall.CallerOrder callerOrder();

    /** Also put a 302's headers into its Contact. */
    @WithDefault("false")
    boolean headersInContact();

    /** This and the rest are the {@link Conventions} of a switch that has none of its own. */
    @WithDefault("mark")
    OnFailure onFailure();

    @WithDefault("plain")
    VerstatStyle verstat();

    @WithName("p-headers")
    @WithDefault("false")
    boolean pHeaders();

    @WithDefault("true")
    boolean mky();

    @WithDefault("true")
    boolean originationId();
}
