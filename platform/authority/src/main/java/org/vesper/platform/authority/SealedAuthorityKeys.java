package org.vesper.platform.authority;

import jakarta.enterprise.inject.Produces;
import org.vesper.platform.custody.SealedColumn;

/** What is sealed anew when the master key is replaced. Each purpose must be the one that {@link AuthorityKey} uses. */
class SealedAuthorityKeys {
    @Produces
    SealedColumn keys() {
        return new SealedColumn("authority_key", "id", "sealed_key", "'authority key ' || party");
    }
}
