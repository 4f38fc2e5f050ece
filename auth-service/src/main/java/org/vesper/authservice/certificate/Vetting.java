package org.vesper.authservice.certificate;

import java.time.Instant;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.constraint.VettedClaims;

/** The claims that an agent vouches for now, with its token. One token serves any number of orders. */
public record Vetting(VettedClaims claims, Proof proof) {
    /** Whether no later certificate could carry the claims for longer than this one. */
    public boolean endsWith(Certificate certificate) {
        Instant end = proof.until();
        return end != null && !certificate.notAfter().isBefore(end);
    }
}
