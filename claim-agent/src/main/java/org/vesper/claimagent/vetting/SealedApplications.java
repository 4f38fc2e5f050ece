package org.vesper.claimagent.vetting;

import jakarta.enterprise.inject.Produces;
import org.vesper.platform.custody.SealedColumn;

/** What is sealed anew when the master key is replaced. Each purpose must be the one that {@link Application} uses. */
class SealedApplications {
    @Produces
    SealedColumn claims() {
        return new SealedColumn("application", "id", "sealed_claims", "'application ' || id");
    }

    @Produces
    SealedColumn checks() {
        return new SealedColumn("application", "id", "sealed_checks", "'checks ' || id");
    }
}
