package org.vesper.authservice.persona;

import java.time.Instant;
import java.util.Comparator;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * When a persona is next renewed.
 *
 * @param renewAt null if it is not, until news of its authority or its entity asks for it
 * @param leasedUntil set while a replica renews it. If that replica dies, the renewal falls due again then.
 * @param attempts those that have begun since it last had all that it asked for, or since the last news
 */
record Schedule(
        @Nullable Instant renewAt,
        @Nullable Instant leasedUntil,
        int attempts,
        @Nullable String lastError) {
    static final Schedule NEVER = new Schedule(null, null, 0, null);

    /** Renewals go by the order of their times, so these two come before all that are merely due. */
    static final Instant TO_REPLACE = Instant.EPOCH;

    static final Instant TO_RESUME = Instant.EPOCH.plusSeconds(1);

    /** An authority that says no may not have heard the latest news yet. So many attempts take 4 to 9 minutes. */
    private static final int ATTEMPTS_AGAINST_A_NO = 10;

    Schedule leased(Instant end) {
        return new Schedule(end, end, attempts + 1, lastError);
    }

    /** News that arrives during a lease resets the attempts. The attempt under way may have missed it. */
    private boolean wasWokenDuringLease() {
        return leasedUntil != null && attempts == 0;
    }

    /** After an attempt. {@code regular} is when the certificates need attention in any case. */
    Schedule settled(Optional<Instant> regular, Optional<Shortfall> shortfall, Instant now) {
        String error = shortfall.map(Shortfall::reason).orElse(null);
        if (wasWokenDuringLease()) {
            return new Schedule(TO_REPLACE, null, 0, error);
        }
        Optional<Instant> retry = shortfall
                .filter(lack -> lack.mayPass() || attempts < ATTEMPTS_AGAINST_A_NO)
                .map(unused -> RenewalTimes.retry(now, Math.max(attempts - 1, 0), ThreadLocalRandom.current()));
        return new Schedule(
                Stream.concat(regular.stream(), retry.stream())
                        .min(Comparator.naturalOrder())
                        .orElse(null),
                null,
                shortfall.isPresent() ? attempts : 0,
                error);
    }

    /** After an attempt whose result is of no use, because the persona changed meanwhile. */
    Schedule overtaken() {
        return new Schedule(TO_REPLACE, null, 0, lastError);
    }
}
