package org.vesper.authservice.persona;

import java.time.Duration;
import java.time.Instant;
import java.util.random.RandomGenerator;

/** When to ask for a certificate. Both times are random, so that entities which began or failed together drift apart. */
final class RenewalTimes {
    private static final long FIRST_RETRY_MILLIS = 1000;
    private static final int MAX_DOUBLINGS = 9;

    private RenewalTimes() {}

    /** Between half and two thirds of the life that is left. A certificate is backdated, so its start is no guide. */
    static Instant regular(Instant now, Instant notAfter, RandomGenerator random) {
        long left = Math.max(Duration.between(now, notAfter).toMillis(), 2 * FIRST_RETRY_MILLIS);
        return now.plusMillis(left / 2 + random.nextLong(left / 6));
    }

    /** The pause doubles with each failure in a row, up to between four and nine minutes. */
    static Instant retry(Instant now, int earlierFailures, RandomGenerator random) {
        long pause = FIRST_RETRY_MILLIS << Math.min(earlierFailures, MAX_DOUBLINGS);
        return now.plusMillis(random.nextLong(pause / 2, pause));
    }
}
