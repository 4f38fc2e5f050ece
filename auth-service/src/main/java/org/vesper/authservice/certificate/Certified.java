package org.vesper.authservice.certificate;

import java.net.URI;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.constraint.VettedClaims;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.transparency.Sct;

/** A certificate that has been obtained, with the claims that it was made from. */
public record Certified(List<Certificate> chain, URI x5u, VettedClaims vetted) {
    public List<NumberRange> numbers() {
        return leaf().tnAuthList().orElseThrow().numbers();
    }

    /** The ids of the logs that vouch for it. */
    public Set<Bytes> loggedBy() {
        return Sct.embeddedIn(leaf()).stream().map(Sct::id).collect(Collectors.toUnmodifiableSet());
    }

    public boolean hasClaims() {
        return !vetted.equals(VettedClaims.NONE);
    }

    public Certificate leaf() {
        return chain.get(0);
    }
}
