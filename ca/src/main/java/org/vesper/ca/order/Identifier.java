package org.vesper.ca.order;

import java.util.List;
import java.util.Set;
import org.vesper.ca.acme.AcmeProblem;
import org.vesper.stir.certificate.TnAuthList;
import org.vesper.stir.constraint.ClaimConstraints;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.trust.AuthorityToken;

/** What an order asks to have certified: the DER of one extension, in base64url (RFC 9448 section 3). */
record Identifier(String type, String value) {
    /** An order has one TNAuthList of numbers, and may have one set of constraints. */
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
        for (Identifier identifier : identifiers) {
            if (identifier.type().equals(AuthorityToken.TN_AUTH_LIST)
                    ? !TnAuthList.fromDer(identifier.der()).spcs().isEmpty()
                    : ClaimConstraints.fromDer(identifier.der()).isVoid()) {
                throw AcmeProblem.Type.REJECTED_IDENTIFIER.because(
                        "A TNAuthList may list only numbers, and constraints may not exclude iat, orig or dest.");
            }
        }
    }

    Bytes der() {
        return Bytes.fromBase64(value);
    }
}
