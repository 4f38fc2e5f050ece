package org.vesper.e2e.lifecycle;

import java.time.Duration;
import java.util.SplittableRandom;

/**
 * The size of a run. Its seed, steps and groups fix every step of it.
 *
 * @param groups among which the steps are divided. Several run side by side, and so share their waiting.
 * @param bound how long the services may take to follow a change
 */
record Plan(long seed, int steps, int groups, Duration bound) {
    private static final String PREFIX = "vesper.life-cycle.";
    private static final int STEPS_OF_A_SMALL_GROUP = 15;
    private static final int STEPS_OF_A_LARGE_GROUP = 84;

    /** These make over two changes a second. The bursts of twenty can be more than the stack follows on two cores. */
    private static final int MOST_SIDE_BY_SIDE = 15;

    /** Of all groups together. With more, two cores would leave the signer too little time to replace certificates. */
    private static final int CALLS_A_SECOND = 60;

    static Plan fromProperties() {
        int steps = (int) property("steps", 300);
        int groups = Math.max(
                Math.min(MOST_SIDE_BY_SIDE, steps / STEPS_OF_A_SMALL_GROUP), (steps - 1) / STEPS_OF_A_LARGE_GROUP + 1);
        return new Plan(
                property("seed", 1),
                steps,
                (int) property("groups", groups),
                Duration.ofSeconds(property("bound", 10)));
    }

    long seedOf(int group) {
        return new SplittableRandom(seed).longs().skip(group).findFirst().orElseThrow();
    }

    int stepsOf(int group) {
        return steps / groups + (group < steps % groups ? 1 : 0);
    }

    int sideBySide() {
        return Math.min(groups, MOST_SIDE_BY_SIDE);
    }

    /** In one group. */
    Duration betweenCalls() {
        return Duration.ofSeconds(sideBySide()).dividedBy(CALLS_A_SECOND);
    }

    /** The options that repeat the run. */
    @Override
    public String toString() {
        return "-D%1$sseed=%2$d -D%1$ssteps=%3$d -D%1$sgroups=%4$d -D%1$sbound=%5$d"
                .formatted(PREFIX, seed, steps, groups, bound.toSeconds());
    }

    private static long property(String name, long otherwise) {
        return Long.parseLong(System.getProperty(PREFIX + name, Long.toString(otherwise)));
    }
}
