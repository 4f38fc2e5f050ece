package org.vesper.localstack;

import java.time.Duration;
import java.util.function.BooleanSupplier;

/** Polls for a condition, for a bounded time. */
public final class Waiting {
    private static final long PAUSE_MILLIS = 200;

    private Waiting() {}

    /** False if the time ran out first. */
    public static boolean until(Duration patience, BooleanSupplier condition) {
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - start > patience.toNanos()) {
                return false;
            }
            try {
                Thread.sleep(PAUSE_MILLIS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                return false;
            }
        }
        return true;
    }
}
