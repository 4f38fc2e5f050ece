package org.vesper.ca.issuer;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.net.URI;
import java.time.Duration;

@ConfigMapping(prefix = "vesper.ca")
public interface CaConfig {
    /** The URL under which clients reach this service. It is in every ACME link and every {@code x5u}. */
    URI publicUrl();

    /** The organisation in the names of the root and the issuing CA, which are made at the first start. */
    @WithDefault("VESPER")
    String organisation();

    /** The validity of a delegate certificate; at most 7 days. */
    @WithDefault("PT24H")
    Duration lifetime();

    /** From how many logs a certificate needs an SCT. */
    @WithDefault("1")
    int requiredScts();
}
