package org.vesper.numberingadmin.participant;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.problem.Refusal;

/** For how long a replaced key stays on the trust list. */
public final class Overlap {
    private static final Duration DEFAULT = Duration.ofDays(1);
    private static final Duration LONGEST = Duration.ofDays(366);

    private Overlap() {}

    /** Zero is for a key that has been stolen. */
    public static Instant end(@Nullable Long seconds, Instant now) {
        if (seconds != null && (seconds < 0 || seconds > LONGEST.toSeconds())) {
            throw Refusal.invalid("overlapSeconds", "overlapSeconds must be from 0 to a year.");
        }
        return now.plusSeconds(seconds == null ? DEFAULT.toSeconds() : seconds);
    }
}
