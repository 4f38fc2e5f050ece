package org.vesper.platform.switches;

import com.fasterxml.jackson.annotation.JsonProperty;

/** How the {@code verstat} of a verified call shows its attestation. Carriers have no single practice. */
public enum VerstatStyle {
    /** Every level is {@code TN-Validation-Passed}. */
    @JsonProperty("plain")
    PLAIN,
    /** B and C get their letter as a suffix, as in {@code TN-Validation-Passed-B}. */
    @JsonProperty("suffix-below-a")
    SUFFIX_BELOW_A,
    /** Every level gets its letter. */
    @JsonProperty("suffix")
    SUFFIX,
    /** B and C are {@code No-TN-Validation}. */
    @JsonProperty("only-a")
    ONLY_A
}
