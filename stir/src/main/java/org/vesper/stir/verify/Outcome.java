package org.vesper.stir.verify;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vesper.stir.constraint.ClaimVerdict;
import org.vesper.stir.passport.Passport;

/** Where one Identity header stands. */
sealed interface Outcome {
    /** The token is at hand where a {@code div} token may rest on it. */
    record Refused(
            @Nullable String ppt,
            Rejection rejection,
            @Nullable Passport passport) implements Outcome {
        public Refused(@Nullable String ppt, Rejection rejection) {
            this(ppt, rejection, null);
        }

        static Refused of(@Nullable Passport passport, Rejection rejection) {
            return new Refused(passport == null ? null : passport.ppt(), rejection, passport);
        }
    }

    record Accepted(Token token, Credential credential, Map<String, ClaimVerdict> claims) implements Outcome {
        Refused refuse(Reason reason, String detail) {
            return Refused.of(token.passport(), new Rejection(reason, detail));
        }
    }
}
