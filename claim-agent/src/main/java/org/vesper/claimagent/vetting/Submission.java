package org.vesper.claimagent.vetting;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.ws.rs.core.MediaType;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.vesper.claimagent.check.Dossier;
import org.vesper.claimagent.check.LogoCheck;
import org.vesper.claimagent.content.Content;
import org.vesper.platform.authority.TextRules;
import org.vesper.platform.fetch.WebRepository;
import org.vesper.platform.problem.Fields;
import org.vesper.platform.problem.Refusal;
import org.vesper.stir.certificate.TnAuthList;
import org.vesper.stir.constraint.ClaimName;
import org.vesper.stir.constraint.ClaimName.Member;
import org.vesper.stir.constraint.ClaimPolicy;
import org.vesper.stir.constraint.ContentLink;
import org.vesper.stir.constraint.PrivacyMode;
import org.vesper.stir.constraint.VettedClaims;
import org.vesper.stir.crypto.Hash;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.DeterministicJson;
import org.vesper.stir.encoding.Json;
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
 * @param logo a picture, which the agent hosts and pins as {@code rcd.icn}
 * @param card a jCard, which the agent hosts and pins as {@code rcd.jcl}
 * @param alternatives by a label with which a switch asks for one
 * @param privacy the mode of a claim or a pointer, such as {@code vper/id}; {@code value} unless given
 */
public record Submission(
        String claimAgent,
        String proof,
        ObjectNode claims,
        @Nullable Bytes logo,
        @Nullable ArrayNode card,
        @Nullable Map<String, Alternative> alternatives,
        @Nullable Map<String, PrivacyMode> privacy) {
    private static final int MAX_ALTERNATIVES = 16;
    /** Each is up to three lookups in DNS, for which the applicant waits. */
    private static final int MAX_DOMAINS = 3;

    private static final int MAX_PRIVACY_MODES = 100;

    /**
     * Of the constraints and one call's claims together. The constraints travel in base64 twice over, and this leaves
     * room in the header for a chain of certificates with 200 ranges.
     */
    private static final int MAX_BYTES = VerifierPolicy.MAX_HEADER_LENGTH / 3;

    private static final String TOO_LARGE =
            "The claims are too large to fit an Identity header. Send a picture as logo and a jCard as card, not inline.";

    /** What differs in another kind of call. A claim given here replaces that claim whole. */
    public record Alternative(
            @Nullable ObjectNode claims,
            @Nullable Bytes logo,
            @Nullable ArrayNode card) {}

    /** The application as it would be certified, or a refusal if it never could be. */
    Dossier toDossier(TrustList.ClaimAgent agent, String entity, String respOrg, TnAuthList numbers) {
        Map<String, Alternative> others = requireNonNullElse(alternatives, Map.of());
        if (others.size() > MAX_ALTERNATIVES
                || !others.keySet().stream().allMatch(label -> label.matches("[\\w-]{1,40}"))) {
            throw Refusal.invalid(
                    "alternatives",
                    "There may be " + MAX_ALTERNATIVES
                            + " alternatives, each under a label of up to 40 letters, digits and dashes.");
        }
        Map<String, PrivacyMode> modes = requireNonNullElse(privacy, Map.of());
        if (modes.size() > MAX_PRIVACY_MODES) {
            throw Refusal.invalid("privacy", "privacy may have " + MAX_PRIVACY_MODES + " modes.");
        }
        modes.keySet().forEach(name -> TextRules.line("privacy", name, 200));
        Set<Content> content = new LinkedHashSet<>();
        ObjectNode main = complete(new Alternative(null, null, null), agent, entity, content);
        Map<String, ObjectNode> completed = new TreeMap<>();
        others.forEach((label, other) -> completed.put(label, complete(other, agent, entity, content)));
        VettedClaims vetted = Fields.read("privacy", () -> VettedClaims.pin(main, completed, modes));
        int largest = vetted.choices()
                .mapToInt(choice -> DeterministicJson.bytes(choice.onTheWire()).length())
                .max()
                .orElseThrow();
        require(Fields.read("claims", () -> vetted.constraints().der()).length() + largest <= MAX_BYTES, TOO_LARGE);
        require(
                vetted.choices()
                                .map(choice -> ClaimName.VPER_DOMAIN.in(choice.claims()))
                                .filter(JsonNode::isTextual)
                                .distinct()
                                .count()
                        <= MAX_DOMAINS,
                "The claims may name " + MAX_DOMAINS + " domains.");
        return new Dossier(agent.id(), entity, respOrg, numbers, vetted, List.copyOf(content));
    }

    private ObjectNode complete(
            Alternative alternative, TrustList.ClaimAgent agent, String entity, Set<Content> content) {
        ObjectNode complete = claims.deepCopy();
        complete.setAll(requireNonNullElse(alternative.claims(), Json.object()).deepCopy());
        require(
                !complete.isEmpty()
                        && agent.claimTypes().containsAll(Json.members(complete).keySet()),
                "claims must hold some of " + agent.claimTypes() + ", which " + agent.id()
                        + " may vet, and nothing else.");
        // A committed value is in no token, but a call that discloses it carries it too.
        require(Fields.read("claims", () -> DeterministicJson.bytes(complete)).length() <= MAX_BYTES, TOO_LARGE);
        ClaimTexts.check(complete);
        require(
                !complete.path(ClaimName.RCD).has(Member.JCL)
                        && ContentLink.within(ClaimName.RCD_ICN, ClaimName.RCD_ICN.in(complete))
                                .isEmpty(),
                "rcd may not link to outside content, which could change after the review. Send it as logo or card.");
        if (complete.get(ClaimName.VPER) instanceof ObjectNode vper) {
            require(
                    vper.path(Member.ID).asText(entity).equals(entity),
                    "vper.id is the entity's own id. Leave it out.");
            vper.put(Member.ID, entity);
        }
        Optional.ofNullable(alternative.logo())
                .or(() -> Optional.ofNullable(logo))
                .map(picture -> new Content(picture, LogoCheck.mediaTypeOf(picture)))
                .ifPresent(hosted -> link(complete, Member.ICN, hosted, agent, content));
        // In deterministic form, a card has one digest under either reading of the draft.
        Optional.ofNullable(alternative.card())
                .or(() -> Optional.ofNullable(card))
                .map(Submission::hostedCard)
                .ifPresent(hosted -> link(complete, Member.JCL, hosted, agent, content));
        Fields.read("claims", () -> {
            // The link to a card is the agent's own, and is judged as the certificate will pin it.
            ClaimPolicy policy = complete.path(ClaimName.RCD).has(Member.JCL)
                    ? ClaimPolicy.of(VettedClaims.pin(complete, Map.of()).constraints())
                    : ClaimPolicy.UNCONSTRAINED;
            ExtensionClaims.check(PassportType.BASE, complete, policy);
            return complete;
        });
        return complete;
    }

    private static Content hostedCard(ArrayNode card) {
        ClaimTexts.checkCard("card", card);
        return new Content(Fields.read("card", () -> DeterministicJson.bytes(card)), MediaType.APPLICATION_JSON);
    }

    private static void link(
            ObjectNode claims, String member, Content hosted, TrustList.ClaimAgent agent, Set<Content> content) {
        require(
                claims.path(ClaimName.RCD).isObject()
                        && !claims.get(ClaimName.RCD).has(member),
                "A logo or a card needs the claim rcd, without an " + member + " of its own.");
        require(
                hosted.body().length() <= WebRepository.Limits.DEFAULT.contentBytes() || member.equals(Member.ICN),
                "A card may have 1 MB.");
        claims.withObjectProperty(ClaimName.RCD).put(member, hosted.url(agent.url()));
        claims.withObjectProperty(ClaimName.RCDI)
                .put(
                        "/" + member,
                        IntegrityDigest.of(Hash.SHA_256, hosted.body()).toString());
        content.add(hosted);
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw Refusal.invalid("claims", otherwise);
        }
    }
}
