package org.vesper.ca.acme;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An error in the form of RFC 8555 section 6.7. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record AcmeProblem(
        String type, int status, String detail, @Nullable List<String> algorithms) {

    /** The standard error types that this CA gives. */
    public enum Type {
        ACCOUNT_DOES_NOT_EXIST("accountDoesNotExist", 400),
        ALREADY_REPLACED("alreadyReplaced", 409),
        ALREADY_REVOKED("alreadyRevoked", 400),
        BAD_CSR("badCSR", 400),
        BAD_NONCE("badNonce", 400),
        BAD_PUBLIC_KEY("badPublicKey", 400),
        BAD_REVOCATION_REASON("badRevocationReason", 400),
        BAD_SIGNATURE_ALGORITHM("badSignatureAlgorithm", 400),
        INVALID_CONTACT("invalidContact", 400),
        MALFORMED("malformed", 400),
        NOT_FOUND("malformed", 404),
        WRONG_METHOD("malformed", 405),
        KEY_IN_USE("malformed", 409),
        WRONG_MEDIA_TYPE("malformed", 415),
        ORDER_NOT_READY("orderNotReady", 403),
        RATE_LIMITED("rateLimited", 429),
        REJECTED_IDENTIFIER("rejectedIdentifier", 400),
        SERVER_INTERNAL("serverInternal", 500),
        UNAVAILABLE("serverInternal", 503),
        DEACTIVATED("unauthorized", 401),
        UNAUTHORIZED("unauthorized", 403),
        UNSUPPORTED_CONTACT("unsupportedContact", 400),
        UNSUPPORTED_IDENTIFIER("unsupportedIdentifier", 400);

        private static final int MAX_DETAIL = 1000;

        private final String name;
        private final int status;

        Type(String name, int status) {
            this.name = name;
            this.status = status;
        }

        /** A detail may quote what a client sent, and is stored with its order. */
        private static String printable(String detail) {
            String cut = detail.length() > MAX_DETAIL ? detail.substring(0, MAX_DETAIL) + "…" : detail;
            return cut.replaceAll("[\\p{Cc}\\p{Cs}]", "?");
        }

        public AcmeException because(String detail) {
            return new AcmeException(
                    new AcmeProblem(
                            "urn:ietf:params:acme:error:" + name,
                            status,
                            printable(detail),
                            this == BAD_SIGNATURE_ALGORITHM ? AccountKey.ALGORITHMS : null),
                    null);
        }
    }
}
