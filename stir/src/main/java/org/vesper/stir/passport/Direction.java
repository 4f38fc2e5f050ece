package org.vesper.stir.passport;

import com.fasterxml.jackson.annotation.JsonProperty;

/** Which way a request travels within a dialog. */
public enum Direction {
    /** From the caller. */
    @JsonProperty("forward")
    FORWARD,
    /** From the party who answered. */
    @JsonProperty("backward")
    BACKWARD
}
