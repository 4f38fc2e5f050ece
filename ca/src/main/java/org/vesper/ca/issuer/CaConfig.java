package org.vesper.ca.issuer;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.vesper.platform.client.ApiClient;

@ConfigMapping(prefix = "vesper.ca")
public interface CaConfig {
    /** The URL under which clients reach this service. It is in every ACME link and every {@code x5u}. */
    URI publicUrl();

    /** A PEM file with the roots that may certify an issuing CA. Their keys are never here. */
    Path roots();

    /** The organisation in the name of an issuing CA. */
    @WithDefault("VESPER")
    String organisation();

    /** The validity of a delegate certificate; at most 7 days. */
    @WithDefault("PT24H")
    Duration lifetime();

    /** How long a revocation is announced before it goes on the CRL, so that its holder can replace the certificate. */
    @WithDefault("PT6S")
    Duration revocationNotice();

    /** From how many logs a certificate needs an SCT. */
    @WithDefault("1")
    int requiredScts();

    /** The ids of the logs to ask, in this order. By default it is all those on the trust list. */
    Optional<List<String>> logs();

    Shaken shaken();

    Hourly hourly();

    /** Carriers' certificates. */
    interface Shaken {
        @WithDefault("P30D")
        Duration lifetime();

        @WithDefault("US")
        String country();

        /** The OID of the certificate policy under which the CA works, if it has been admitted to one. */
        Optional<String> policy();
    }

    /** The rate limits, each for an hour. */
    interface Hourly {
        /** Only accounts that have met no challenge count, since {@code auth-service} has one address for all entities. */
        @WithDefault("10000")
        int accountsPerAddress();

        @WithDefault("5000")
        int ordersPerAccount();

        @WithDefault("20")
        int failedChallengesPerAccount();

        /** Across all of its accounts. It stops one entity from flooding the CA and the logs. */
        @WithDefault("20000")
        int certificatesPerEntity();

        /** For one entity and one TNAuthList. Its 1,000 personas may all be for one number, with two certificates each. */
        @WithDefault("5000")
        int duplicateCertificates();
    }

    default String link(String path) {
        return ApiClient.below(publicUrl(), path);
    }
}
