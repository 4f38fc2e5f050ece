package org.vesper.stir.verify;

import java.time.Instant;
import java.util.List;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.certificate.Revocations;
import org.vesper.stir.crypto.VerifyingKey;
import org.vesper.stir.trust.TrustList;

/**
 * All that a verifier trusts. To change any of it, make a new verifier: what the old one cached goes with it.
 *
 * @param expires from then on nothing is trusted
 */
public record TrustAnchors(
        List<Certificate> roots, List<VerifyingKey> logKeys, Revocations revocations, Instant expires) {
    public TrustAnchors {
        roots = List.copyOf(roots);
        logKeys = List.copyOf(logKeys);
    }

    public static TrustAnchors of(List<Certificate> roots, List<VerifyingKey> logKeys, Revocations revocations) {
        return new TrustAnchors(roots, logKeys, revocations, Instant.MAX);
    }

    public static TrustAnchors of(TrustList list, Revocations revocations) {
        return new TrustAnchors(list.roots(), list.logKeys(), revocations, Instant.ofEpochSecond(list.exp()));
    }
}
