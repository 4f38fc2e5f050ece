package org.vesper.stir.verify;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vesper.stir.constraint.ClaimVerdict;

/** Where one Identity header stands. */
sealed interface Outcome {
    record Refused(@Nullable String ppt, Rejection rejection) implements Outcome {}

    record Accepted(Token token, Credential credential, Map<String, ClaimVerdict> claims) implements Outcome {
        Refused refuse(Reason reason, String detail) {
            return new Refused(token.type().ppt(), new Rejection(reason, detail));
        }
    }
}
