package org.vesper.stir.verify;

import com.fasterxml.jackson.annotation.JsonProperty;

/**
 * What becomes of a sound token that is for the To header and not for the call's target, when no {@code div} token
 * explains the difference. Forwarding and the translation of numbers give such calls. So does a replay, because the
 * sender writes To.
 */
public enum Retargeted {
    /** It is ignored as {@link Reason#RETARGETED}, so the call is neither verified nor failed. */
    @JsonProperty("unvalidated")
    UNVALIDATED,
    /** It is valid. This is for a verifier that sees calls only after its own network has translated the target. */
    @JsonProperty("pass")
    PASS,
    /** It is invalid as {@link Reason#DEST_MISMATCH}. */
    @JsonProperty("fail")
    FAIL
}
