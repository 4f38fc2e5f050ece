package org.vesper.stir.verify;

import java.util.List;
import java.util.Optional;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.certificate.Profile;
import org.vesper.stir.certificate.SignerCertificate;
import org.vesper.stir.certificate.TnAuthList;
import org.vesper.stir.encoding.UnreadableException;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.number.NumberSet;

/** Checks that a signer's TNAuthList lies within that of each CA above it (RFC 9060 section 4). */
final class Delegation {
    private Delegation() {}

    static Optional<String> fault(SignerCertificate signer, List<Certificate> path) {
        return path.stream()
                .skip(1)
                .flatMap(ancestor -> fault(signer, ancestor).stream())
                .findFirst();
    }

    private static Optional<String> fault(SignerCertificate signer, Certificate ancestor) {
        try {
            Optional<TnAuthList> limit = ancestor.tnAuthList();
            if (limit.isEmpty()) {
                return ancestor.refersToTnAuthList()
                        ? Optional.of("The issuer " + ancestor
                                + " gives its TNAuthList only by reference, which covers nothing.")
                        : Optional.empty();
            }
            return excess(signer, limit.get())
                    .map(excess -> "The certificate lists " + excess + ", which its issuer " + ancestor
                            + " may not delegate.");
        } catch (UnreadableException e) {
            return Optional.of("The issuer " + ancestor + " authorises nothing: " + e.getMessage() + ".");
        }
    }

    private static Optional<String> excess(SignerCertificate signer, TnAuthList limit) {
        if (signer.profile() == Profile.SHAKEN) {
            return signer.scope().spcs().stream()
                    .filter(spc -> !limit.spcs().contains(spc))
                    .findFirst()
                    .map(spc -> "SPC " + spc);
        }
        // Which numbers an SPC stands for is not in any certificate, so an ancestor with only SPCs sets no limit.
        return limit.numbers().isEmpty()
                ? Optional.empty()
                : new NumberSet(limit.numbers())
                        .firstUncovered(signer.scope().numbers())
                        .map(NumberRange::toString);
    }
}
