package org.vesper.platform.switches;

import com.fasterxml.jackson.annotation.JsonProperty;

/** What becomes of a call that does not verify. */
public enum OnFailure {
    /** It goes on, with its verstat. */
    @JsonProperty("mark")
    MARK,
    /** It is rejected if it has an invalid token. One with no token goes on. */
    @JsonProperty("reject")
    REJECT,
    /** It is rejected, also if it has no token. */
    @JsonProperty("require")
    REQUIRE
}
