package org.vesper.authservice.call;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.jspecify.annotations.Nullable;
import org.vesper.authservice.persona.PersonaSigner;
import org.vesper.stir.encoding.Json;

/**
 * Which claims a persona's token carries.
 *
 * @param alternative the label of one of the vetted alternatives
 * @param given in place of the vetted claims; an empty object sends none
 */
public record ClaimChoice(
        @Nullable String alternative, @Nullable ObjectNode given) {
    public static final ClaimChoice VETTED = new ClaimChoice(null, null);

    ObjectNode of(PersonaSigner persona) {
        return given != null ? given : persona.claims(alternative);
    }

    ObjectNode orNone() {
        return requireNonNullElse(given, Json.object());
    }
}
