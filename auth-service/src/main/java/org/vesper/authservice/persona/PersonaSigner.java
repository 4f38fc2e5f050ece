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
 * What a call needs of a persona.
 *
 * @param claims its vetted claims without the private ones, under the empty label, and each alternative under its own
 * @param loggedBy the ids of the logs that vouch for its certificate
 */
public record PersonaSigner(
        String entity,
        CallSigner signer,
        Map<String, ObjectNode> claims,
        boolean richDataInResponses,
        List<Certificate> chain,
        Set<Bytes> loggedBy,
        long revision) {
    /** After its vetting has ended a persona has no claims at all, and a call that asks for some must still go out. */
    public ObjectNode claims(@Nullable String alternative) {
        ObjectNode usual = requireNonNull(claims.get(""));
        ObjectNode chosen = claims.get(requireNonNullElse(alternative, ""));
        if (chosen == null && !(usual.isEmpty() && claims.size() == 1)) {
            throw Refusal.unprocessable("alternative", "The persona has no alternative " + alternative + ".");
        }
        return requireNonNullElse(chosen, usual);
    }
}
