package org.vesper.stir.verify;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the verifier decided about one message. What to do with the call is left to your policy
 * (<a href="https://www.rfc-editor.org/rfc/rfc8224#section-6.2.1">RFC 8224 section 6.2.1</a>). A verdict is safe to
 * share among threads as long as nobody changes the JSON values of its claims.
 *
 * @param verified whether at least one valid token proves the party who sent the message. Other tokens may still be
 *     invalid, and a verified number does not make a name vetted: see {@link PassportVerdict#claims}.
 * @param verstat the result to pass on in SIP
 * @param sipCode the response with which to reject the call, if you choose to
 *     (<a href="https://www.rfc-editor.org/rfc/rfc8224#section-6.2.2">RFC 8224 section 6.2.2</a>); null when verified
 * @param connected for a verified response, the number that answered
 * @param passports one for each Identity header, in the order given
 * @param peer an opaque name of the party who was proven. Keep it for {@link VerificationRequest.Builder#inDialog}.
 * @param action what connected identity asks of the switch; null if it asks nothing, as for an ordinary request
 * @param warnings a sentence for each sealed disclosure that could not be used, and one if a number looks national
 *     and the policy has no dialling plan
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
