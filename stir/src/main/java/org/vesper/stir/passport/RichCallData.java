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
import org.vesper.stir.constraint.ClaimName.Member;
import org.vesper.stir.constraint.ClaimPolicy;
import org.vesper.stir.constraint.ContentLink;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.DeterministicJson;

/** The rules of the {@code rcd}, {@code rcdi} and {@code crn} claims, which a token of any type may carry. */
final class RichCallData {
    private static final Pattern BASE64_DATA_URI = Pattern.compile("data:[^,]*;base64,", Pattern.CASE_INSENSITIVE);

    private static final Pattern CANONICAL_NUMBER = Pattern.compile("[0-9#*]++");
    private static final Pattern WEB_URL = Pattern.compile("(?i)http(s?)://[^\\s/?#]\\S*+");
    private static final String IN_LINKED_CARD = ClaimName.RCD_JCL.pointer() + "/";

    private RichCallData() {}

    static void check(JsonNode claims, ClaimPolicy policy) {
        require(!claims.has(ClaimName.CRN) || claims.get(ClaimName.CRN).isTextual(), "crn must be a string");
        JsonNode rcd = claims.path(ClaimName.RCD);
        if (claims.has(ClaimName.RCD)) {
            require(rcd.path(Member.NAM).isTextual(), "rcd must be an object with the string nam");
            require(!(rcd.has(Member.JCD) && rcd.has(Member.JCL)), "rcd may have jcd or jcl, not both");
            for (String member : List.of(Member.APN, Member.ICN, Member.JCL)) {
                require(!rcd.has(member) || rcd.get(member).isTextual(), "rcd.%s must be a string", member);
            }
            require(
                    !rcd.has(Member.APN)
                            || CANONICAL_NUMBER
                                    .matcher(rcd.get(Member.APN).textValue())
                                    .matches(),
                    "rcd.apn must be a telephone number in canonical form, with no plus sign or separators");
            require(
                    !rcd.has(Member.JCL) || isCardUrl(rcd.get(Member.JCL).textValue(), policy),
                    "rcd.jcl must be an https URL");
            require(
                    !rcd.has(Member.JCD) || isCard(rcd.get(Member.JCD)),
                    "rcd.jcd must be a jCard: [\"vcard\", [properties]]");
        }
        if (claims.has(ClaimName.RCDI)) {
            require(
                    claims.has(ClaimName.RCD) && claims.get(ClaimName.RCDI).isObject(),
                    "rcdi must be an object, and needs rcd beside it");
            Set<String> linked = new HashSet<>();
            for (ContentLink link : ContentLink.within(ClaimName.whole(ClaimName.RCD), rcd)) {
                linked.add(link.pointer());
            }
            for (Map.Entry<String, JsonNode> digest : claims.get(ClaimName.RCDI).properties()) {
                checkDigest(
                        digest.getKey(), IntegrityDigest.parse(digest.getValue().asText()), rcd, linked);
            }
        }
    }

    // A Claim Agent on a private network may host its cards without TLS. The certificate then pins the URL.
    private static boolean isCardUrl(String text, ClaimPolicy policy) {
        Matcher url = WEB_URL.matcher(text);
        return url.matches() && (!url.group(1).isEmpty() || policy.constrains(ClaimName.RCD));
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
        if (linked.contains(pointer) || (rcd.has(Member.JCL) && (pointer + "/").startsWith(IN_LINKED_CARD))) {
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
