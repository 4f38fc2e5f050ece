package org.vesper.stir.passport;

import com.fasterxml.jackson.annotation.JsonProperty;

/** The kind of SIP message that a token travels in. */
public enum Message {
    @JsonProperty("request")
    REQUEST,
    @JsonProperty("response")
    RESPONSE
}
