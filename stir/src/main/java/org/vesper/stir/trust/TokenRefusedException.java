package org.vesper.stir.trust;

import static java.util.Objects.requireNonNull;

/** An authority token proves nothing. The message says why. */
public final class TokenRefusedException extends Exception {
    TokenRefusedException(String reason) {
        super(reason);
    }

    public String reason() {
        return requireNonNull(getMessage());
    }
}
