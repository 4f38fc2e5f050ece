package org.vesper.stir.verify;

import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.certificate.Profile;
import org.vesper.stir.certificate.SignerCertificate;
import org.vesper.stir.crypto.Hash;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Der;
import org.vesper.stir.transparency.Sct;

/**
 * A signer's certificate with a path to a trusted root: all that holds for every token that it signs.
 *
 * @param from the latest start of a certificate on the path
 * @param until the earliest end of one
 * @param holder who has the certificate, in a form that survives its renewal
 * @param loggedSince when enough trusted logs had vouched for it; null if they never did
 * @param scopeFault why its TNAuthList is not within those of its ancestors; null if it is
 */
record Credential(
        SignerCertificate signer,
        Instant from,
        Instant until,
        String holder,
        @Nullable Instant loggedSince,
        @Nullable String scopeFault) {

    /** The path, from the signer to the root, is not kept: its parsed certificates would be most of the cache. */
    static Credential of(SignerCertificate signer, List<Certificate> path, @Nullable Instant loggedSince) {
        // A delegate's subject carries a hash of its entity id, so the next holder of the number has another.
        String holder = signer.profile() == Profile.SHAKEN
                ? signer.scope().toString()
                : Der.write(path.get(0).subjectName()).base64();
        return new Credential(
                signer,
                Collections.max(path.stream().map(Certificate::notBefore).toList()),
                Collections.min(path.stream().map(Certificate::notAfter).toList()),
                holder,
                loggedSince,
                Delegation.fault(signer, path).orElse(null));
    }

    boolean isValidAt(Instant now) {
        return !now.isBefore(from) && !now.isAfter(until);
    }

    boolean isLoggedAt(Instant now) {
        return loggedSince != null && !loggedSince.isAfter(now.plus(Sct.CLOCK_SKEW));
    }

    /** A delegate certificate may carry an SPC beside its numbers, and must not pass for that carrier. */
    boolean isAmong(Set<String> configured) {
        return configured.contains(signer.key().id().hex())
                || (signer.profile() == Profile.SHAKEN
                        && signer.scope().spcs().stream().anyMatch(configured::contains));
    }

    /** Names the holder as the party behind one number. */
    String peerFor(String number) {
        return Hash.sha256(Bytes.utf8(number + " " + holder)).base64Url();
    }
}
