package org.vesper.stir.verify;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;
import org.vesper.stir.encoding.Bytes;

/**
 * A logo or jCard that a token links to.
 *
 * @param data present unless the status is {@code unverified}
 * @param detail why it is {@code unverified}
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record LinkedContent(
        String uri,
        Status status,
        @Nullable Bytes data,
        @Nullable String detail) {
    public enum Status {
        /** It matches a digest that a Claim Agent approved. */
        @JsonProperty("vetted")
        VETTED,
        /** It matches the signer's own digest. */
        @JsonProperty("unvetted")
        UNVETTED,
        /** It has no digest, could not be fetched, or does not match. */
        @JsonProperty("unverified")
        UNVERIFIED
    }
}
