package org.vesper.ca.revocation;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.vesper.stir.number.NumberRange;

/**
 * The end of some of one issuer's word. A component that is null matches everything.
 *
 * @param basis a vetting or an SPC
 * @param tokensUntil tokens issued up to then no longer count
 * @param stillOut whether the trust list denies this authority even now, so that no token of any age counts
 */
record Withdrawal(
        String issuer,
        @Nullable String entity,
        @Nullable String basis,
        @Nullable NumberRange numbers,
        Instant tokensUntil,
        boolean stillOut) {}
