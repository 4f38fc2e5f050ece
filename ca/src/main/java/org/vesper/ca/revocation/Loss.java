package org.vesper.ca.revocation;

import java.util.List;
import java.util.Objects;
import org.vesper.stir.certificate.TnAuthList;
import org.vesper.stir.number.NumberSet;

/**
 * A certificate rested on an authority that has ended.
 *
 * @param endsCalls whether its holder has surely lost the numbers or the SPC that the authority covers. It has not if it
 *     lost only claims, or if the tokens were good and only their key is no longer trusted.
 */
record Loss(String serial, Authority authority, boolean endsCalls) {
    /** Whether one certificate's losses leave it no good call, so that a notice would protect nobody. */
    static boolean leaveNothingOf(TnAuthList scope, List<Loss> losses) {
        List<Authority> ended =
                losses.stream().filter(Loss::endsCalls).map(Loss::authority).toList();
        return ended.stream().anyMatch(authority -> authority.numbers() == null)
                || (!ended.isEmpty()
                        && new NumberSet(ended.stream()
                                        .map(Authority::numbers)
                                        .filter(Objects::nonNull)
                                        .toList())
                                .firstUncovered(scope.numbers())
                                .isEmpty());
    }
}
