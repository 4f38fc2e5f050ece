package org.vesper.verifyservice.call;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

@ConfigMapping(prefix = "vesper.verify")
public interface VerifierConfig {
    /** A file of roots, in PEM or as the STI-PA's list, in place of a trust list. */
    Optional<Path> roots();

    /** A PEM file of log keys, to go with {@code roots}. */
    Optional<Path> logKeys();

    /** CRL files, beside any that the trust list names. */
    Optional<List<Path>> crls();

    /** A JSON file from URL to PEM chain, used before the network. */
    Optional<Path> x5uMap();

    /** Never fetch a certificate or a logo. */
    @WithDefault("false")
    boolean offline();

    @WithDefault("PT1.8S")
    Duration fetchTime();

    @WithDefault("65536")
    int maxChainBytes();

    @WithDefault("1048576")
    int maxContentBytes();

    /** At least 32 random bytes in base64, from which each relying party's disclosure key is derived. */
    Optional<String> disclosureSeed();

    /** Serve the call inspector, which anyone who reaches the service can use. */
    @WithDefault("true")
    boolean inspector();

    /** Run without authentication, which is allowed on loopback only. This is {@code vesper serve verify}. */
    @WithDefault("false")
    boolean standalone();

    /** A standalone verifier ends when this process does. */
    Optional<Long> parentPid();
}
