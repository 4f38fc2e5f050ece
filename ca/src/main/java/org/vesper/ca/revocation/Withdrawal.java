package org.vesper.ca.revocation;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vesper.stir.trust.TokenValidator;
import org.vesper.stir.trust.TrustList;

/**
 * The end of an authority.
 *
 * @param at when it ended
 * @param tokensUntil tokens issued up to then no longer count
 * @param firstList the {@code seq} of the first trust list that denies the authority, if it is denied even now. Then every
 *     certificate that rests on it is revoked, and a replica with an older list takes no token for it, of any age.
 */
record Withdrawal(
        Authority authority,
        Instant at,
        Instant tokensUntil,
        @Nullable Long firstList) {
    /** For an authority that can come back, with newer tokens. */
    static Withdrawal asOf(Authority authority, Instant at) {
        return new Withdrawal(authority, at, at, null);
    }

    /** For an issuer that takes no lock against its own tokens, and so may sign one a moment after the change. */
    static Withdrawal throughTheSecondOf(Authority authority, Instant at) {
        return new Withdrawal(authority, at, at.truncatedTo(ChronoUnit.SECONDS).plusMillis(999), null);
    }

    /** For an authority that never comes back, so that no token for it is young enough. */
    static Withdrawal forGood(Authority authority, Instant at, Instant now) {
        return new Withdrawal(authority, at, now.plus(TokenValidator.MAX_AGE), null);
    }

    /**
     * For an authority that the administrator has taken off the trust list.
     *
     * @param listed whether the list at hand grants it. Either it has come back, or that list is older than the change.
     */
    static Withdrawal fromTheList(Authority authority, Instant at, TrustList list, boolean listed, Instant now) {
        if (listed && list.iat() >= at.getEpochSecond()) {
            return asOf(authority, at);
        }
        // The participant went on issuing until it saw the new list, so tokens up to now are barred.
        return new Withdrawal(authority, at, Collections.max(List.of(at, now)), listed ? list.seq() + 1 : list.seq());
    }
}
