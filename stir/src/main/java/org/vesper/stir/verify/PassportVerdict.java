package org.vesper.stir.verify;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vesper.stir.certificate.Profile;
import org.vesper.stir.constraint.ClaimVerdict;

/**
 * What the verifier decided about one Identity header. A valid token has {@code claims}, and any other has a
 * {@code reason} and a {@code detail}.
 *
 * @param iss the third party that made the claims, if the caller's side did not
 * @param priority the Resource-Priority values of a valid {@code rph} token
 * @param content by {@code rcdi} pointer, when the request asked for it
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record PassportVerdict(
        Status status,
        @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable String ppt,
        @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable Profile profile,
        @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable Reason reason,
        @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable String detail,
        @Nullable Map<String, ClaimVerdict> claims,
        @Nullable String attest,
        @Nullable String origid,
        @Nullable String spc,
        @Nullable String iss,
        @Nullable List<String> priority,
        @Nullable Map<String, LinkedContent> content) {

    public enum Status {
        @JsonProperty("valid")
        VALID,
        @JsonProperty("invalid")
        INVALID,
        @JsonProperty("ignored")
        IGNORED
    }
}
