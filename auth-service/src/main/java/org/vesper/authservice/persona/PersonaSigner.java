package org.vesper.authservice.persona;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.problem.Refusal;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.sign.CallSigner;

/**
 * What a call needs of one of a persona's certificates.
 *
 * @param claims its vetted claims without the private ones, under the empty label, and each alternative under its own
 * @param claimsLost whether the persona asked for claims, and this certificate has none
 * @param loggedBy the ids of the logs that vouch for the certificate
 */
public record PersonaSigner(
        CallSigner signer,
        Map<String, ObjectNode> claims,
        boolean hasClaims,
        boolean claimsLost,
        boolean richDataInResponses,
        List<Certificate> chain,
        Set<Bytes> loggedBy) {
    public ObjectNode claims(@Nullable String alternative) {
        ObjectNode usual = requireNonNull(claims.get(""));
        ObjectNode chosen = claims.get(requireNonNullElse(alternative, ""));
        if (chosen == null && !(usual.isEmpty() && claims.size() == 1)) {
            throw Refusal.unprocessable("alternative", "The persona has no alternative of that name.");
        }
        return requireNonNullElse(chosen, usual);
    }
}
