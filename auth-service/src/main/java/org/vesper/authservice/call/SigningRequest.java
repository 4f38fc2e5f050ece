package org.vesper.authservice.call;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vesper.stir.encoding.UnreadableException;
import org.vesper.stir.passport.Direction;
import org.vesper.stir.passport.Message;

/**
 * One SIP message to sign. The two numbers are enough for a call with the entity's vetted claims.
 *
 * @param orig who placed the call, also in a response and in a backward request
 * @param dest whom the call is for; in a response and a backward request, the number that answered
 * @param status the status code of a response; 200 if absent
 * @param identities for a response, the request's Identity headers, from which a diversion is read
 * @param divertedFrom makes a {@code div} token: the number that the call was for until now
 * @param attest adds a {@code shaken} token with the carrier's certificate: {@code A}, {@code B}, {@code C} or {@code policy}
 * @param switchName which of the carrier's switches asks, for its policy and the {@code origid}
 * @param priority adds an {@code rph} token for these Resource-Priority values
 * @param iss makes a third party's {@code rcd} token, with the carrier's certificate
 * @param fingerprints the SDP's fingerprint attributes, for {@code mky}
 * @param alternative the label of one of the vetted alternatives, in place of the usual claims
 * @param claims in place of the vetted claims; an empty object sends none
 */
public record SigningRequest(
        String orig,
        String dest,
        @Nullable Message message,
        @Nullable Integer status,
        @Nullable Direction direction,
        @Nullable List<String> identities,
        @Nullable String divertedFrom,
        @Nullable String attest,
        @JsonProperty("switch") @Nullable String switchName,
        @Nullable List<String> priority,
        @Nullable String iss,
        @Nullable List<String> fingerprints,
        @Nullable String alternative,
        @Nullable ObjectNode claims) {
    public SigningRequest {
        boolean response = message == Message.RESPONSE;
        if (Stream.of(
                                response,
                                direction == Direction.BACKWARD,
                                divertedFrom != null,
                                iss != null,
                                attest != null || priority != null)
                        .filter(given -> given)
                        .count()
                > 1) {
            throw new UnreadableException(
                    "a response, a backward request, divertedFrom, iss, and attest or priority each exclude the others");
        }
        if (alternative != null && claims != null) {
            throw new UnreadableException("give alternative or claims, not both");
        }
        if (!response && (status != null || identities != null)) {
            throw new UnreadableException("status and identities need \"message\": \"response\"");
        }
    }
}
