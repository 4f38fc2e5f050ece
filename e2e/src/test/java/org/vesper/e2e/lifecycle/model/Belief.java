package org.vesper.e2e.lifecycle.model;

import java.time.Instant;
import java.util.Comparator;
import java.util.stream.Stream;

/**
 * What the services may believe of some grounds at the moment of a call. Between {@code surely} and {@code possibly}
 * lies the time of doubt after a change, in which a call may go either way.
 *
 * @param surely they have held for longer than the bound
 * @param possibly they have not been gone for longer than the bound
 * @param holds they hold in fact
 * @param since when {@code holds} took its value
 */
public record Belief(boolean surely, boolean possibly, boolean holds, Instant since) {
    public static Belief always(boolean holds) {
        return new Belief(holds, holds, holds, Instant.EPOCH);
    }

    public Belief and(Belief other) {
        boolean both = holds && other.holds;
        Stream<Instant> deciding =
                Stream.of(this, other).filter(each -> each.holds == both).map(Belief::since);
        return new Belief(
                surely && other.surely,
                possibly && other.possibly,
                both,
                (both ? deciding.max(Comparator.naturalOrder()) : deciding.min(Comparator.naturalOrder()))
                        .orElseThrow());
    }

    Belief or(Belief other) {
        return not().and(other.not()).not();
    }

    Belief not() {
        return new Belief(!possibly, !surely, !holds, since);
    }

    /** What both alternatives agree on is sure, even while the choice between them is in doubt. */
    Belief choose(Belief ifSo, Belief ifNot) {
        return and(ifSo).or(not().and(ifNot)).or(ifSo.and(ifNot));
    }
}
