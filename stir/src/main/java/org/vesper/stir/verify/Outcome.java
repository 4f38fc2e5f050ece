package org.vesper.stir.verify;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vesper.stir.constraint.ClaimVerdict;
import org.vesper.stir.passport.Passport;

/** Where one Identity header stands. */
sealed interface Outcome {
    /** The token is null if the header could not be read. */
    record Refused(@Nullable Passport passport, Rejection rejection) implements Outcome {
        @Nullable
        String ppt() {
            return passport == null ? null : passport.ppt();
        }
    }

    record Accepted(Token token, Credential credential, Map<String, ClaimVerdict> claims) implements Outcome {
        Refused refuse(Reason reason, String detail) {
            return new Refused(token.passport(), new Rejection(reason, detail));
        }
    }
}
