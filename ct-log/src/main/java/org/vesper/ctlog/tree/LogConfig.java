package org.vesper.ctlog.tree;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

@ConfigMapping(prefix = "vesper.log")
public interface LogConfig {
    /** The log takes only certificates that expire at this time or later. */
    Optional<Instant> expiryFrom();

    /** The log takes only certificates that expire before this time, so that it can then be retired. */
    Optional<Instant> expiryUntil();

    /** How many submissions may wait. One of over 8 kB counts as several. */
    @WithDefault("2048")
    int maxWaiting();

    /** How often an idle log signs its tree head anew, to show that it is alive. */
    @WithDefault("PT1M")
    Duration headInterval();

    /** The database has been restored from a backup. One start with this makes the log read-only for good. */
    @WithDefault("false")
    boolean restored();

    /** The base URL of {@code numbering-admin}, if the trust list is not fetched from there. */
    Optional<URI> monitorUrl();
}
