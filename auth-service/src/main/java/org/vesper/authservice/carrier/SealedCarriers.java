package org.vesper.authservice.carrier;

import jakarta.enterprise.inject.Produces;
import org.vesper.platform.custody.SealedColumn;

/** What is sealed anew when the master key is replaced. Each purpose must be the one that {@link Carrier} uses. */
class SealedCarriers {
    @Produces
    SealedColumn states() {
        return new SealedColumn("carrier", "party", "sealed", "'carrier ' || party");
    }
}
