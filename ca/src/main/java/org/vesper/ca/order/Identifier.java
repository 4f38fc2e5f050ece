package org.vesper.ca.order;

import java.util.List;
import java.util.Set;
import org.vesper.ca.acme.AcmeProblem;
import org.vesper.stir.certificate.TnAuthList;
import org.vesper.stir.constraint.ClaimConstraints;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.trust.AuthorityToken;

/** What an order asks to have certified: the DER of one extension, in base64url (RFC 9448 section 3). */
record Identifier(String type, String value) {
    /** A TNAuthList of 1,000 ranges has about 25 kB. Verifiers fetch no chain of over 64 kB. */
    private static final int MAX_BYTES = 32 << 10;

    /** An order has one TNAuthList. That is either one SPC, or numbers, which may have one set of constraints beside them. */
    static void check(List<Identifier> identifiers) {
        List<String> types = identifiers.stream().map(Identifier::type).toList();
        if (!List.of(AuthorityToken.TN_AUTH_LIST, AuthorityToken.CLAIM_CONSTRAINTS)
                .containsAll(types)) {
            throw AcmeProblem.Type.UNSUPPORTED_IDENTIFIER.because(
                    "The identifier types are TNAuthList and JWTClaimConstraints.");
        }
        if (!types.contains(AuthorityToken.TN_AUTH_LIST) || Set.copyOf(types).size() != types.size()) {
            throw AcmeProblem.Type.MALFORMED.because(
                    "An order has one TNAuthList, and at most one JWTClaimConstraints.");
        }
        if (identifiers.stream().anyMatch(identifier -> identifier.der().length() > MAX_BYTES)) {
            throw AcmeProblem.Type.REJECTED_IDENTIFIER.because(
                    "An identifier may have " + MAX_BYTES + " bytes of DER.");
        }
        TnAuthList scope = TnAuthList.fromDer(scopeOf(identifiers));
        if (!scope.spcs().stream().allMatch(spc -> spc.matches("[ -~]{1,57}"))) {
            // With "SHAKEN " before it, that fills the 64 characters of a common name.
            throw AcmeProblem.Type.REJECTED_IDENTIFIER.because("An SPC is 1 to 57 printable ASCII characters.");
        }
        if (!scope.spcs().isEmpty() && scope.spcs().size() + scope.numbers().size() + identifiers.size() > 2) {
            throw AcmeProblem.Type.REJECTED_IDENTIFIER.because(
                    "An SPC is ordered alone: with no other SPC, no number and no constraints.");
        }
        if (!scope.numbers().stream().allMatch(NumberRange::isE164)) {
            throw AcmeProblem.Type.REJECTED_IDENTIFIER.because(
                    "Each number must be E.164 digits, with its country code.");
        }
        for (Identifier identifier : identifiers) {
            if (identifier.type().equals(AuthorityToken.CLAIM_CONSTRAINTS)
                    && ClaimConstraints.fromDer(identifier.der()).isVoid()) {
                throw AcmeProblem.Type.REJECTED_IDENTIFIER.because(
                        "Constraints that exclude iat, orig or dest would be void.");
            }
        }
    }

    static Bytes scopeOf(List<Identifier> identifiers) {
        return identifiers.stream()
                .filter(identifier -> identifier.type().equals(AuthorityToken.TN_AUTH_LIST))
                .findFirst()
                .orElseThrow()
                .der();
    }

    Bytes der() {
        return Bytes.fromBase64(value);
    }
}
