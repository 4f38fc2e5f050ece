package org.vesper.stir.certificate;

import com.fasterxml.jackson.annotation.JsonProperty;

/** What kind of holder a signing certificate has, as its TNAuthList shows. */
public enum Profile {
    /** An entity, with a delegate certificate for its numbers. */
    @JsonProperty("vesper")
    VESPER,
    /** A carrier, with a certificate for its service provider code. */
    @JsonProperty("shaken")
    SHAKEN
}
