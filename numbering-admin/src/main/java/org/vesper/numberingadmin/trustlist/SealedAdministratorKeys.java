package org.vesper.numberingadmin.trustlist;

import jakarta.enterprise.inject.Produces;
import org.vesper.platform.custody.MasterKey;
import org.vesper.platform.custody.SealedColumn;

/** What is sealed anew when the master key is replaced. Each purpose must be the one that {@link AdministratorKey} uses. */
class SealedAdministratorKeys {
    @Produces
    SealedColumn keys() {
        return new SealedColumn("administrator_key", "generation", "key_handle", "'" + MasterKey.TRUST_LIST_KEY + "'");
    }
}
