package org.vesper.ca.issuer;

import jakarta.enterprise.inject.Produces;
import org.vesper.platform.custody.SealedColumn;

/** What is sealed anew when the master key is replaced. Each purpose must be the one that {@link Issuers} uses. */
class SealedIssuingKeys {
    @Produces
    SealedColumn keys() {
        return new SealedColumn("issuer", "id", "key_handle", "'issuing key'");
    }
}
