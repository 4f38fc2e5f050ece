package org.vesper.e2e.lifecycle.model;

import java.time.Duration;
import java.time.Instant;

/**
 * When one call was signed and verified.
 *
 * @param bound how long the services may take to follow a change
 */
public record Moment(Instant start, Instant end, Duration bound) {
    boolean mayReflect(Change change) {
        return !change.begun.isAfter(end);
    }

    boolean mustReflect(Change change) {
        return change.done().isBefore(start.minus(bound));
    }
}
