package org.vesper.stir.constraint;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import org.jspecify.annotations.Nullable;
import org.vesper.stir.encoding.Bytes;

/**
 * What an entity told one relying party about a private claim.
 *
 * @param claim the constrained name, such as {@code vper/id}
 * @param salt in base64url
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Disclosure(
        String claim, @Nullable String salt, @Nullable JsonNode value) {
    public Disclosure {
        if (salt != null) {
            salt = Bytes.fromBase64(salt).base64Url();
        }
        if (value != null && value.isNull()) {
            value = null;
        }
    }

    /** Without the salt and the value, which must not reach a log. */
    @Override
    public String toString() {
        return "disclosure of " + claim;
    }
}
