package org.vesper.claimagent.page;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vesper.claimagent.check.Check;
import org.vesper.claimagent.content.Content;
import org.vesper.claimagent.vetting.ApplicationResource;
import org.vesper.platform.page.Formats;
import org.vesper.stir.constraint.PrivacyMode;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Json;

/** An application, laid out so that a reviewer sees everything that an approval would cover. */
public record Reviewed(ApplicationResource.Review review) {
    private static final Map<String, String> MEANINGS = Map.of(
            "rcd/nam",
            "Name",
            "rcd/apn",
            "Other number",
            "rcd/icn",
            "Logo",
            "rcd/jcl",
            "Card",
            "rcd/jcd",
            "Card",
            "crn",
            "Call reason",
            "vper/name",
            "Legal name",
            "vper/domain",
            "Domain",
            "vper/glue",
            "Identifiers",
            "vper/id",
            "Entity id");

    /** The claims of one kind of call. The label of the usual one is empty. */
    public record Variant(String label, @Nullable Bytes logo, List<Claim> claims) {}

    public record Claim(String meaning, String text, PrivacyMode mode) {}

    public String name() {
        return Stream.of("/rcd/nam", "/vper/name", "/crn")
                .map(pointer -> review.claims().at(pointer).asText())
                .filter(name -> !name.isBlank())
                .findFirst()
                .orElse("No name");
    }

    /** The outcomes that need a reviewer's eye. */
    public List<Check.Outcome> concerns() {
        return review.checks().stream()
                .map(Check::outcome)
                .filter(outcome -> outcome != Check.Outcome.PASSED)
                .distinct()
                .sorted()
                .toList();
    }

    public boolean needsOverride() {
        return concerns().contains(Check.Outcome.NOT_RUN);
    }

    public List<Variant> variants() {
        return Stream.concat(
                        Stream.of(variant("", review.claims())),
                        review.alternatives().entrySet().stream()
                                .map(other -> variant(other.getKey(), other.getValue())))
                .toList();
    }

    /** The digests in rcdi are the agent's own work, and mean nothing to the eye. */
    private Variant variant(String label, ObjectNode claims) {
        String icon = claims.at("/rcd/icn").asText();
        return new Variant(
                label,
                Formats.inlinePicture(icon).or(() -> hostedAt(icon)).orElse(null),
                claims.propertyStream()
                        .filter(claim -> !claim.getKey().equals("rcdi"))
                        .flatMap(claim -> claim.getValue().isObject()
                                ? claim.getValue()
                                        .propertyStream()
                                        .map(member ->
                                                claim(Json.pointer(claim.getKey(), member.getKey()), member.getValue()))
                                : Stream.of(claim(claim.getKey(), claim.getValue())))
                        .toList());
    }

    private Claim claim(String name, JsonNode value) {
        String text = switch (name) {
            case "rcd/icn" -> "As shown";
            case "rcd/jcl" ->
                hostedAt(value.asText())
                        .map(card -> Formats.plain(Json.read(card, JsonNode.class)))
                        .orElse(value.asText());
            default -> Formats.plain(value);
        };
        return new Claim(
                MEANINGS.getOrDefault(name, name),
                text,
                review.privacy().entrySet().stream()
                        .filter(pin -> (name + "/").startsWith(pin.getKey() + "/")
                                || pin.getKey().startsWith(name + "/"))
                        .map(Map.Entry::getValue)
                        .min(Comparator.naturalOrder())
                        .orElse(PrivacyMode.VALUE));
    }

    private Optional<Bytes> hostedAt(String url) {
        return requireNonNullElse(review.content(), List.<Content>of()).stream()
                .filter(content -> content.isAt(url))
                .map(Content::body)
                .findFirst();
    }
}
