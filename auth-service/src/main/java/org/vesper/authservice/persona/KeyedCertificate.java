package org.vesper.authservice.persona;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.vesper.authservice.certificate.Certified;

/**
 * One of a persona's certificates, with its key.
 *
 * @param renewAt from when it needs a successor; absent in what release 1 stored
 */
record KeyedCertificate(
        String sealedKey, Certified certified, @Nullable Instant renewAt) {
    boolean isFreshAt(Instant now) {
        return renewAt != null && now.isBefore(renewAt);
    }
}
