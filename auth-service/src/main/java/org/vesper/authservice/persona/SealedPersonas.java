package org.vesper.authservice.persona;

import jakarta.enterprise.inject.Produces;
import org.vesper.platform.custody.SealedColumn;

/** What is sealed anew when the master key is replaced. Each purpose must be the one that {@link Persona} uses. */
class SealedPersonas {
    @Produces
    SealedColumn states() {
        return new SealedColumn("persona", "id", "sealed", "'persona ' || id || ' state'");
    }
}
