package org.vesper.ca.acme;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Json;

/** A JWS in the flattened JSON form (RFC 8555 section 6.2), whose signature has not been checked. */
record Envelope(
        @JsonProperty("protected") String protectedHeader,
        String payload,
        String signature,
        @JsonProperty("header") @Nullable ObjectNode unprotectedHeader) {

    record Header(
            String alg,
            @Nullable String nonce,
            String url,
            @Nullable ObjectNode jwk,
            @Nullable String kid,
            @Nullable List<String> crit,
            @Nullable Boolean b64) {}

    Header readHeader() {
        Header header = Json.read(Bytes.fromBase64Url(protectedHeader), Header.class);
        if (!AccountKey.ALGORITHMS.contains(header.alg())) {
            throw AcmeProblem.Type.BAD_SIGNATURE_ALGORITHM.because(
                    "The request must be signed with one of " + AccountKey.ALGORITHMS + ".");
        }
        if ((header.jwk() == null) == (header.kid() == null)
                || header.crit() != null
                || header.b64() != null
                || unprotectedHeader != null) {
            throw AcmeProblem.Type.MALFORMED.because(
                    "A request has either jwk or kid, and has no crit, b64 or unprotected header.");
        }
        return header;
    }

    /** The payload, if this key has signed it. */
    Bytes open(Header header, AccountKey key) {
        if (!key.verifies(header.alg(), Bytes.utf8(protectedHeader + "." + payload), Bytes.fromBase64Url(signature))) {
            throw AcmeProblem.Type.MALFORMED.because("The request's signature does not verify.");
        }
        return Bytes.fromBase64Url(payload);
    }
}
