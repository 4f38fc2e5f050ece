package org.vesper.claimagent.vetting;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Set;
import org.vesper.platform.authority.TextRules;
import org.vesper.platform.problem.Refusal;
import org.vesper.stir.constraint.ClaimName;
import org.vesper.stir.constraint.ClaimName.Member;
import org.vesper.stir.encoding.Json;

/** Holds every text in an application to what a phone can show, and a reviewer can see in full. */
final class ClaimTexts {
    private static final int MAX_NAME = 200;
    private static final int MAX_OTHER = 1000;
    private static final List<ClaimName> NAMES =
            List.of(ClaimName.RCD_NAM, ClaimName.whole(ClaimName.CRN), ClaimName.VPER_NAME);

    /** A postal address and a note are written on several lines. */
    private static final Set<String> SEVERAL_LINES = Set.of("adr", "note");

    private ClaimTexts() {}

    static void check(ObjectNode claims) {
        for (ClaimName place : NAMES) {
            if (place.in(claims).isTextual()) {
                checkName("claims", place.toString(), place.in(claims).asText());
            }
        }
        ObjectNode rest = claims.deepCopy();
        if (rest.get(ClaimName.RCD) instanceof ObjectNode rcd) {
            checkCard("claims", rcd.path(Member.JCD));
            // An inline picture is no text. The check of logos reads it, and the size of all claims bounds it.
            checkText(
                    "claims", ClaimName.RCD_ICN.toString(), rcd.path(Member.ICN).asText(), Integer.MAX_VALUE);
            rcd.remove(List.of(Member.JCD, Member.ICN));
        }
        Json.members(rest).forEach((claim, value) -> checkAll("claims", "A text in " + claim, value, false));
    }

    /** Whether it has the form of a jCard is for the automatic checks to say. */
    static void checkCard(String field, JsonNode card) {
        checkAll(field, "A text in the jCard", card, true);
        for (JsonNode property : card.path(1)) {
            String name = property.path(0).asText();
            if (name.equals("fn")) {
                checkName(field, "The jCard's fn", property.path(3).asText());
            }
            checkAll(field, "A text in the jCard", property, SEVERAL_LINES.contains(name));
        }
    }

    private static void checkName(String field, String what, String name) {
        checkText(field, what, name, MAX_NAME);
        if (TextRules.isBlank(name)) {
            throw Refusal.invalid(field, what + " is blank.");
        }
    }

    private static void checkAll(String field, String what, JsonNode value, boolean severalLines) {
        if (value.isTextual()) {
            checkText(field, what, severalLines ? value.asText().replace('\n', ' ') : value.asText(), MAX_OTHER);
        }
        value.propertyStream().forEach(member -> checkText(field, what, member.getKey(), MAX_NAME));
        value.forEach(inner -> checkAll(field, what, inner, severalLines));
    }

    private static void checkText(String field, String what, String text, int maxLength) {
        if (text.length() > maxLength) {
            throw Refusal.invalid(field, what + " may have up to " + maxLength + " characters.");
        }
        TextRules.faultOnDisplay(text).ifPresent(fault -> {
            throw Refusal.invalid(field, what + " " + fault + ".");
        });
    }
}
