package org.vesper.stir.verify;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the verifier decided about one message.
 *
 * @param sipCode the response with which to reject the call, if policy is to reject; null when verified
 * @param connected for a verified response, the number reached
 * @param passports one for each Identity header, in the order given
 * @param peer opaque; names the party proven, for later messages of the dialog
 * @param warnings about sealed disclosures that could not be used
 */
public record Verdict(
        boolean verified,
        Verstat verstat,
        @Nullable Integer sipCode,
        @Nullable String connected,
        List<PassportVerdict> passports,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String peer,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Action action,

        @JsonInclude(JsonInclude.Include.NON_EMPTY) @Nullable
        List<String> warnings) {

    /** What connected identity asks the switch to do. */
    public enum Action {
        /** The right party is proven, or the caller does not insist. */
        @JsonProperty("proceed")
        PROCEED,
        /** Nothing is proven yet, and a later response may still prove it. */
        @JsonProperty("wait")
        WAIT,
        /** Send CANCEL or BYE: a response cannot be rejected. */
        @JsonProperty("hang-up")
        HANG_UP,
        /** A verified caller is checking the destination: send a reliable 183 with an {@code rsp}, and do not ring. */
        @JsonProperty("answer-check")
        ANSWER_CHECK
    }
}
