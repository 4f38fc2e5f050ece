package org.vesper.stir.constraint;

import com.fasterxml.jackson.databind.JsonNode;
import org.vesper.stir.encoding.Json;

/**
 * A claim, or a place inside one: {@code crn}, {@code rcd/nam}, {@code rcdi/~1icn}.
 *
 * @param pointer a JSON Pointer into the claim's value; empty for all of it
 */
public record ClaimName(String claim, String pointer) {
    public static ClaimName parse(String name) {
        int slash = name.indexOf('/');
        return slash < 0 ? new ClaimName(name, "") : new ClaimName(name.substring(0, slash), name.substring(slash));
    }

    ClaimName member(String member) {
        return new ClaimName(claim, Json.pointer(pointer, member));
    }

    /** The value at this place among a token's claims; a missing node if there is none. */
    public JsonNode in(JsonNode claims) {
        return pointer.isEmpty() ? claims.path(claim) : claims.path(claim).at(pointer);
    }

    boolean isAbove(ClaimName other) {
        return claim.equals(other.claim) && other.pointer.startsWith(pointer + "/");
    }

    boolean isOrIsAbove(ClaimName other) {
        return equals(other) || isAbove(other);
    }

    /** Only such a place may carry its certificate entry in the token, in place of its value. */
    boolean hasHashedForm() {
        return claim.equals("vper") && pointer.lastIndexOf('/') == 0;
    }

    @Override
    public String toString() {
        return pointer.isEmpty() ? claim : claim + pointer;
    }
}
