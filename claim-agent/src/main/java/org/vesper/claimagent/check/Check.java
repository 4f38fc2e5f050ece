package org.vesper.claimagent.check;

import com.fasterxml.jackson.annotation.JsonProperty;

/** What one automatic check found. */
public record Check(String name, Outcome outcome, String detail) {
    public enum Outcome {
        @JsonProperty("passed")
        PASSED,
        /** The application cannot be approved. */
        @JsonProperty("failed")
        FAILED,
        /** For the reviewer to weigh. */
        @JsonProperty("warning")
        WARNING,
        /** Nothing was found out. The reviewer may approve over it, with a stated reason. */
        @JsonProperty("not-run")
        NOT_RUN
    }

    static Check of(String name, boolean passed, String ifPassed, String ifFailed) {
        return new Check(name, passed ? Outcome.PASSED : Outcome.FAILED, passed ? ifPassed : ifFailed);
    }
}
