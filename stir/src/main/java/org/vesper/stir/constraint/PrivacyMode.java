package org.vesper.stir.constraint;

import com.fasterxml.jackson.annotation.JsonProperty;

/** How much of a vetted value the certificate, and so the public log, reveals (VESPER section 6.3). */
public enum PrivacyMode {
    /** The value itself. */
    @JsonProperty("value")
    VALUE,
    /** Its hash, against which anyone can test a guess. */
    @JsonProperty("hash")
    HASH,
    /** A salted commitment, which says nothing to whoever lacks the salt. */
    @JsonProperty("commit")
    COMMIT
}
