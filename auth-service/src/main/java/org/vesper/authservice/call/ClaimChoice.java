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

    /** A switch cannot know that a vetting has ended, so a call that still asks for its claims goes out without them. */
    ObjectNode of(PersonaSigner persona) {
        return given != null && !persona.claimsLost() ? given : persona.claims(alternative);
    }

    /** What the persona's token carries if its certificate does not permit this choice. */
    ClaimChoice fallback() {
        return given != null ? new ClaimChoice(null, Json.object()) : VETTED;
    }

    ObjectNode orNone() {
        return requireNonNullElse(given, Json.object());
    }
}
