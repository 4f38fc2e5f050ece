package org.vesper.claimagent.check;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** The form of a jCard (RFC 7095), and that all of it is in front of the reviewer. */
final class CardCheck {
    private static final String NAME = "jcard";
    /** These say something in themselves. Any other URI leads to content that could change after the review. */
    private static final Pattern SELF_CONTAINED =
            Pattern.compile("(tel|sips?|mailto|geo|urn):.*", Pattern.CASE_INSENSITIVE);

    private static final Set<String> ALWAYS_CONTENT = Set.of("photo", "logo", "sound", "key", "source", "url");

    private CardCheck() {}

    static Check of(JsonNode card) {
        List<JsonNode> properties = card.path(1).valueStream().toList();
        boolean formed = card.isArray()
                && card.size() == 2
                && card.path(0).asText().equals("vcard")
                && card.get(1).isArray()
                && properties.stream()
                        .allMatch(property -> property.isArray()
                                && property.size() >= 4
                                && property.get(0).asText().matches("[a-z0-9-]+")
                                && property.get(1).isObject()
                                && property.get(2).isTextual());
        if (!formed
                || !values(card, "version").equals(List.of("4.0"))
                || values(card, "fn").isEmpty()) {
            return new Check(
                    NAME,
                    Check.Outcome.FAILED,
                    "A jCard is [\"vcard\", [properties]], each [name, parameters, type, value], with version 4.0 and fn.");
        }
        List<String> linking = properties.stream()
                .filter(property -> property.get(2).asText().equalsIgnoreCase("uri")
                        || ALWAYS_CONTENT.contains(property.get(0).asText()))
                .filter(property -> !property.valueStream()
                        .skip(3)
                        .allMatch(
                                value -> SELF_CONTAINED.matcher(value.asText()).matches()))
                .map(property -> property.get(0).asText())
                .toList();
        return Check.of(
                NAME,
                linking.isEmpty(),
                "The jCard is well formed, and links to nothing.",
                "The jCard has nested URIs in " + linking + ". Send a picture as logo.");
    }

    static List<String> values(JsonNode card, String name) {
        return card.path(1)
                .valueStream()
                .filter(property -> property.path(0).asText().equals(name))
                .map(property -> property.path(3).asText())
                .toList();
    }
}
