package org.vesper.verifyservice.call;

import java.util.Comparator;
import org.vesper.platform.switches.VerstatStyle;
import org.vesper.stir.passport.PassportType;
import org.vesper.stir.verify.PassportVerdict;
import org.vesper.stir.verify.Verdict;
import org.vesper.stir.verify.Verstat;

/** Spells a verdict's {@code verstat} as a switch expects it. */
public final class Verstats {
    private static final String FULL = "A";

    private Verstats() {}

    public static String of(Verdict verdict, VerstatStyle style) {
        String plain = verdict.verstat().toString();
        if (!verdict.verified()) {
            return plain;
        }
        return switch (style) {
            case PLAIN -> plain;
            case SUFFIX -> plain + "-" + levelOf(verdict);
            case SUFFIX_BELOW_A -> levelOf(verdict).equals(FULL) ? plain : plain + "-" + levelOf(verdict);
            case ONLY_A -> levelOf(verdict).equals(FULL) ? plain : Verstat.NOT_VALIDATED.toString();
        };
    }

    /** The highest among the tokens that prove the sender. One that has no level speaks for the number itself. */
    private static String levelOf(Verdict verdict) {
        return verdict.passports().stream()
                .filter(passport -> passport.status() == PassportVerdict.Status.VALID && passport.iss() == null)
                .filter(passport -> PassportType.of(passport.ppt())
                        .filter(type -> type.has(PassportType.Trait.PROVES_SENDER))
                        .isPresent())
                .map(passport -> passport.attest() == null ? FULL : passport.attest())
                .min(Comparator.naturalOrder())
                .orElseThrow();
    }
}
