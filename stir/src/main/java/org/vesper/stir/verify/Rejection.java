package org.vesper.stir.verify;

import static java.util.Objects.requireNonNull;

/** Ends the checking of one token. It has no stack trace: bad tokens are ordinary traffic. */
final class Rejection extends Exception {
    private final Reason reason;

    Rejection(Reason reason, String detail) {
        super(detail, null, false, false);
        this.reason = reason;
    }

    /** Makes a sentence of a parser's clause. */
    Rejection(Reason reason, String lead, Throwable cause) {
        this(reason, lead + ": " + cause.getMessage() + ".");
    }

    Reason reason() {
        return reason;
    }

    String detail() {
        return requireNonNull(getMessage());
    }
}
