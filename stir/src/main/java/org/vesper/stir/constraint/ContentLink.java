package org.vesper.stir.constraint;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.vesper.stir.encoding.Json;

/**
 * An {@code http(s)} URI in Rich Call Data whose content only {@code rcdi} can pin.
 *
 * @param pointer its key in {@code rcdi}, such as {@code /icn} or {@code /jcl/1/2/3}
 */
public record ContentLink(String pointer, String uri) {
    private static final Pattern WEB_URI = Pattern.compile("\\s*https?:", Pattern.CASE_INSENSITIVE);
    private static final Pattern CARD_PROPERTY = Pattern.compile("/jc[dl]/1/\\d+");
    private static final Pattern PLACE_OF_A_URI = Pattern.compile("/icn|/jcl|/jc[dl]/1/\\d+/([3-9]|\\d\\d+)");

    /** The links in the value at {@code place}. Only {@code rcd} has any. */
    public static List<ContentLink> within(ClaimName place, JsonNode value) {
        if (!place.claim().equals("rcd")) {
            return List.of();
        }
        if (value.isTextual()) {
            boolean link = PLACE_OF_A_URI.matcher(place.pointer()).matches()
                    && WEB_URI.matcher(value.textValue()).lookingAt();
            return link ? List.of(new ContentLink(place.pointer(), value.textValue())) : List.of();
        }
        if (CARD_PROPERTY.matcher(place.pointer()).matches()
                && !value.path(2).asText().equalsIgnoreCase("uri")) {
            return List.of();
        }
        return Json.members(value).entrySet().stream()
                .flatMap(member -> within(place.member(member.getKey()), member.getValue()).stream())
                .toList();
    }

    /** The verdict on this link's digest, whether {@code rcdi} was judged whole or by pointer. */
    public Optional<ClaimVerdict> digestIn(Map<String, ClaimVerdict> verdicts) {
        ClaimVerdict own = verdicts.get(Json.pointer("rcdi", pointer));
        ClaimVerdict whole = verdicts.get("rcdi");
        JsonNode digests = whole == null ? null : whole.value();
        if (own == null && whole != null && digests != null && digests.has(pointer)) {
            return Optional.of(new ClaimVerdict(whole.status(), whole.mode(), digests.get(pointer)));
        }
        return Optional.ofNullable(own);
    }

    public boolean hasVettedDigest(Map<String, ClaimVerdict> verdicts) {
        return digestIn(verdicts)
                .filter(digest -> digest.status() == ClaimVerdict.Status.VETTED)
                .isPresent();
    }
}
