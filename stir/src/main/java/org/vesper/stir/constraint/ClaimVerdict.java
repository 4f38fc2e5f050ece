package org.vesper.stir.constraint;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import org.jspecify.annotations.Nullable;

/** What a valid token proves about one claim. Only a {@code vetted} value may be shown as verified. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record ClaimVerdict(
        Status status, @Nullable PrivacyMode mode, @Nullable JsonNode value) {
    public enum Status {
        /** A Claim Agent approved this value, and a log recorded that. */
        @JsonProperty("vetted")
        VETTED,
        /** The signer's word alone. */
        @JsonProperty("unvetted")
        UNVETTED,
        /** Private: it cannot be checked without a disclosure, so no value is shown. */
        @JsonProperty("undisclosed")
        UNDISCLOSED
    }

    static final ClaimVerdict UNDISCLOSED = new ClaimVerdict(Status.UNDISCLOSED, null, null);

    static ClaimVerdict unvetted(JsonNode value) {
        return new ClaimVerdict(Status.UNVETTED, null, value);
    }
}
