package org.vesper.authservice.certificate;

import io.smallrye.config.ConfigMapping;
import java.util.List;
import java.util.Optional;

@ConfigMapping(prefix = "vesper.acme")
interface AcmeConfig {
    /** The ids of the CAs to order from, the preferred one first. By default it is any on the trust list. */
    Optional<List<String>> ca();
}
