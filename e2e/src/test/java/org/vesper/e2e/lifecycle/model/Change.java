package org.vesper.e2e.lifecycle.model;

import java.time.Instant;

/** The time that one step takes. It may take effect from its first request, and the bound runs from its last answer. */
public final class Change {
    final Instant begun;
    boolean endsSomething;
    private volatile Instant done = Instant.MAX;

    public Change(Instant begun) {
        this.begun = begun;
    }

    public Change doneAt(Instant time) {
        done = time;
        return this;
    }

    Instant done() {
        return done;
    }
}
