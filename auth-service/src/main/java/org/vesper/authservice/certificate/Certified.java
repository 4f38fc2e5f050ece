package org.vesper.authservice.certificate;

import java.net.URI;
import java.util.List;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.constraint.VettedClaims;
import org.vesper.stir.number.NumberRange;

/** A certificate that has been obtained, with the claims that it was made from. */
public record Certified(List<Certificate> chain, URI x5u, VettedClaims vetted) {
    public List<NumberRange> numbers() {
        return leaf().tnAuthList().orElseThrow().numbers();
    }

    public Certificate leaf() {
        return chain.get(0);
    }
}
