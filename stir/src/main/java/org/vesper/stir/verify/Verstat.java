package org.vesper.stir.verify;

import com.fasterxml.jackson.annotation.JsonValue;

/** The result that SIP carries onward in the {@code verstat} parameter. */
public enum Verstat {
    PASSED("TN-Validation-Passed"),
    FAILED("TN-Validation-Failed"),
    NOT_VALIDATED("No-TN-Validation");

    private final String text;

    Verstat(String text) {
        this.text = text;
    }

    @JsonValue
    @Override
    public String toString() {
        return text;
    }
}
