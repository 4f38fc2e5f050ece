package org.vesper.stir.constraint;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collections;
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
    private static final Pattern URI_IN_CARD = Pattern.compile("/jcl|/jc[dl]/1/\\d+/([3-9]|\\d\\d+)");

    /** The links in the value at {@code place}. Only {@code rcd} has any. */
    public static List<ContentLink> within(ClaimName place, JsonNode value) {
        List<ContentLink> links = new ArrayList<>();
        if (place.claim().equals("rcd")) {
            collect(place.pointer(), value, links);
        }
        return Collections.unmodifiableList(links);
    }

    private static void collect(String pointer, JsonNode value, List<ContentLink> links) {
        boolean inCard = pointer.startsWith("/jc");
        if (value.isTextual()) {
            boolean placed = pointer.equals("/icn")
                    || (inCard && URI_IN_CARD.matcher(pointer).matches());
            if (placed && WEB_URI.matcher(value.textValue()).lookingAt()) {
                links.add(new ContentLink(pointer, value.textValue()));
            }
        } else if (!inCard
                || !CARD_PROPERTY.matcher(pointer).matches()
                || value.path(2).asText().equalsIgnoreCase("uri")) {
            Json.members(value).forEach((name, member) -> collect(Json.pointer(pointer, name), member, links));
        }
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
