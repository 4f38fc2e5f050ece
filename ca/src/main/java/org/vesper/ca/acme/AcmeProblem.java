package org.vesper.ca.acme;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.problem.Refusal;
import org.vesper.stir.encoding.UnreadableException;

/** An error in the form of RFC 8555 section 6.7. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record AcmeProblem(
        String type, int status, String detail, @Nullable List<String> algorithms) {
    /** The standard error types that this CA gives. */
    public enum Type {
        ACCOUNT_DOES_NOT_EXIST("accountDoesNotExist", 400),
        BAD_CSR("badCSR", 400),
        BAD_NONCE("badNonce", 400),
        BAD_PUBLIC_KEY("badPublicKey", 400),
        BAD_SIGNATURE_ALGORITHM("badSignatureAlgorithm", 400),
        MALFORMED("malformed", 400),
        NOT_FOUND("malformed", 404),
        WRONG_MEDIA_TYPE("malformed", 415),
        ORDER_NOT_READY("orderNotReady", 403),
        REJECTED_IDENTIFIER("rejectedIdentifier", 400),
        SERVER_INTERNAL("serverInternal", 500),
        UNAVAILABLE("serverInternal", 503),
        UNAUTHORIZED("unauthorized", 403),
        UNSUPPORTED_IDENTIFIER("unsupportedIdentifier", 400);

        private final String name;
        private final int status;

        Type(String name, int status) {
            this.name = name;
            this.status = status;
        }

        public AcmeException because(String detail) {
            return new AcmeException(new AcmeProblem(
                    "urn:ietf:params:acme:error:" + name,
                    status,
                    detail,
                    this == BAD_SIGNATURE_ALGORITHM ? AccountKey.ALGORITHMS : null));
        }
    }

    private static final Logger LOG = Logger.getLogger(AcmeProblem.class);

    /** How any failure is told to an ACME client. An unexpected cause is logged and never shown. */
    public static AcmeProblem of(RuntimeException failure) {
        if (failure instanceof AcmeException acme) {
            return acme.problem();
        } else if (failure instanceof UnreadableException) {
            return Type.MALFORMED
                    .because("The request is unusable: " + failure.getMessage() + ".")
                    .problem();
        } else if (failure instanceof Refusal refusal && refusal.problem().status() == Type.UNAVAILABLE.status) {
            return Type.UNAVAILABLE.because(refusal.problem().detail()).problem();
        }
        LOG.error("An ACME request failed", failure);
        return Type.SERVER_INTERNAL
                .because("The CA failed. Try again with a new order.")
                .problem();
    }
}
