package org.vesper.ctlog.tree;

import jakarta.enterprise.inject.Produces;
import org.vesper.platform.custody.SealedColumn;

/** What is sealed anew when the master key is replaced. Each purpose must be the one that {@link Tree} uses. */
class SealedLogKey {
    @Produces
    SealedColumn key() {
        return new SealedColumn("log_key", "only_row", "handle", "'log key'");
    }
}
