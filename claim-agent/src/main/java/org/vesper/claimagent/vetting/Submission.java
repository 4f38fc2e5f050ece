package org.vesper.claimagent.vetting;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vesper.claimagent.logo.Logo;
import org.vesper.platform.problem.Fields;
import org.vesper.platform.problem.Refusal;
import org.vesper.stir.certificate.TnAuthList;
import org.vesper.stir.constraint.ClaimName;
import org.vesper.stir.constraint.ClaimPolicy;
import org.vesper.stir.constraint.ContentLink;
import org.vesper.stir.constraint.PrivacyMode;
import org.vesper.stir.constraint.VettedClaims;
import org.vesper.stir.crypto.Hash;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.DeterministicJson;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.number.NumberSet;
import org.vesper.stir.passport.ExtensionClaims;
import org.vesper.stir.passport.IntegrityDigest;
import org.vesper.stir.passport.PassportType;
import org.vesper.stir.trust.TrustList;
import org.vesper.stir.verify.VerifierPolicy;

/**
 * An entity's request to have its claims vetted.
 *
 * @param proof a TNAuthList token of the entity; the claims are vetted for its numbers
 * @param claims any of {@code rcd}, {@code crn} and {@code vper}
 * @param privacy the mode of a claim or a pointer, such as {@code vper/id}; {@code value} unless given
 * @param logo a picture, which the agent hosts and pins as {@code rcd.icn}
 */
public record Submission(
        String claimAgent,
        String proof,
        ObjectNode claims,
        @Nullable Map<String, PrivacyMode> privacy,
        @Nullable Bytes logo) {
    /** The claims as they would be certified, or a refusal of those that this agent could not stand behind. */
    VettedClaims toVet(TrustList.ClaimAgent agent, String entity, TnAuthList numbers) {
        ObjectNode complete = claims.deepCopy();
        require(
                !complete.isEmpty()
                        && agent.claimTypes().containsAll(Json.members(complete).keySet()),
                "claims must hold some of " + agent.claimTypes() + ", which " + agent.id()
                        + " may vet, and nothing else.");
        require(
                ContentLink.within(new ClaimName("rcd", ""), complete.path("rcd"))
                        .isEmpty(),
                "rcd may not link to outside content, which could change after the review. Send the picture as logo.");
        if (complete.get("vper") instanceof ObjectNode vper) {
            require(vper.path("id").asText(entity).equals(entity), "vper.id is the entity's own id. Leave it out.");
            vper.put("id", entity);
        }
        if (logo != null) {
            require(
                    complete.path("rcd").isObject() && !complete.get("rcd").has("icn"),
                    "A logo needs the claim rcd, without an icn of its own.");
            complete.withObjectProperty("rcd").put("icn", Logo.url(agent.url(), logo));
            complete.putObject("rcdi")
                    .put("/icn", IntegrityDigest.of(Hash.SHA_256, logo).toString());
        }
        Fields.read("claims", () -> {
            ExtensionClaims.check(PassportType.BASE, complete, ClaimPolicy.UNCONSTRAINED);
            return complete;
        });
        JsonNode apn = complete.path("rcd").path("apn");
        require(
                apn.isMissingNode() || new NumberSet(numbers.numbers()).covers(apn.asText()),
                "rcd.apn must be one of the numbers in the proof, in digits only.");
        for (String shown : List.of("/rcd/nam", "/crn", "/vper/name")) {
            require(
                    complete.at(shown).asText().chars().noneMatch(Character::isISOControl),
                    shown.substring(1) + " must be text on one line.");
        }
        VettedClaims vetted =
                Fields.read("privacy", () -> VettedClaims.pin(complete, requireNonNullElse(privacy, Map.of())));
        // The constraints travel in every Identity header, in base64 twice over, and public values once more.
        int size = Fields.read("claims", () -> vetted.constraints().der()).length()
                + DeterministicJson.bytes(vetted.onTheWire()).length();
        require(
                size <= VerifierPolicy.MAX_HEADER_LENGTH / 3,
                "The claims are too large to fit an Identity header. Send a picture as logo, not inline.");
        return vetted;
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw Refusal.invalid("claims", otherwise);
        }
    }
}
