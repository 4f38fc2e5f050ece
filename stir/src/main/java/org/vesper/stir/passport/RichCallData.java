package org.vesper.stir.passport;

import static org.vesper.stir.passport.Passport.require;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vesper.stir.constraint.ClaimName;
import org.vesper.stir.constraint.ContentLink;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.DeterministicJson;

/** The rules of the {@code rcd}, {@code rcdi} and {@code crn} claims, which a token of any type may carry. */
final class RichCallData {
    private static final Pattern BASE64_DATA_URI = Pattern.compile("data:[^,]*;base64,", Pattern.CASE_INSENSITIVE);

    private RichCallData() {}

    static void check(JsonNode claims) {
        require(!claims.has("crn") || claims.get("crn").isTextual(), "crn must be a string");
        JsonNode rcd = claims.path("rcd");
        if (claims.has("rcd")) {
            require(rcd.path("nam").isTextual(), "rcd must be an object with the string nam");
            require(!(rcd.has("jcd") && rcd.has("jcl")), "rcd may have jcd or jcl, not both");
            for (String member : List.of("apn", "icn", "jcl")) {
                require(!rcd.has(member) || rcd.get(member).isTextual(), "rcd.%s must be a string", member);
            }
            require(!rcd.has("jcd") || isCard(rcd.get("jcd")), "rcd.jcd must be a jCard: [\"vcard\", [properties]]");
        }
        if (claims.has("rcdi")) {
            require(
                    claims.has("rcd") && claims.get("rcdi").isObject(),
                    "rcdi must be an object, and needs rcd beside it");
            Set<String> linked = new HashSet<>();
            for (ContentLink link : ContentLink.within(new ClaimName("rcd", ""), rcd)) {
                linked.add(link.pointer());
            }
            for (Map.Entry<String, JsonNode> digest : claims.get("rcdi").properties()) {
                checkDigest(
                        digest.getKey(), IntegrityDigest.parse(digest.getValue().asText()), rcd, linked);
            }
        }
    }

    private static boolean isCard(JsonNode card) {
        return card.isArray()
                && card.path(0).asText().equals("vcard")
                && card.path(1).isArray()
                && card.get(1).valueStream().allMatch(JsonNode::isArray);
    }

    private static void checkDigest(String pointer, IntegrityDigest digest, JsonNode rcd, Set<String> linked) {
        require(pointer.isEmpty() || pointer.startsWith("/"), "the keys of rcdi must be JSON Pointers");
        // Content behind a URI is not fetched on the call path, and never decides a token's validity.
        if (linked.contains(pointer) || (rcd.has("jcl") && (pointer + "/").startsWith("/jcl/"))) {
            return;
        }
        JsonNode value = rcd.at(pointer);
        require(!value.isMissingNode(), "rcdi has a digest for %s, which rcd does not have", pointer);
        require(
                digest.matches(DeterministicJson.bytes(value))
                        || inlineContent(value.asText()).filter(digest::matches).isPresent(),
                "the rcdi digest for %s does not match the value in rcd",
                pointer);
    }

    // The draft can be read as hashing either the data URI or the image in it. Both pin the same picture.
    private static Optional<Bytes> inlineContent(String uri) {
        Matcher prefix = BASE64_DATA_URI.matcher(uri);
        return prefix.lookingAt() ? Optional.of(Bytes.fromBase64(uri.substring(prefix.end()))) : Optional.empty();
    }
}
