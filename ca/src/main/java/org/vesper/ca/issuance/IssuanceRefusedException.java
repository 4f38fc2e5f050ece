package org.vesper.ca.issuance;

/** The tokens, each valid in itself, do not together allow the certificate. */
public final class IssuanceRefusedException extends RuntimeException {
    IssuanceRefusedException(String detail) {
        super(detail, null, false, false);
    }
}
