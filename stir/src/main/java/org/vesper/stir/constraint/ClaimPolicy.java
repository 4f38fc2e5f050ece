package org.vesper.stir.constraint;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.vesper.stir.Internal;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Json;

/** A certificate's claim constraints, read once and then applied to each of its tokens. */
@Internal
public final class ClaimPolicy {
    /** The claims that say something about the caller, and so are reported even when nothing constrains them. */
    public static final List<String> DESCRIPTIVE = ClaimName.having(ClaimName.Trait.DESCRIPTIVE);

    /** For a carrier certificate without constraints. */
    public static final ClaimPolicy UNCONSTRAINED = new ClaimPolicy(List.of(), List.of(), List.of());

    /** For a delegate certificate without constraints (VESPER section 4.4). */
    public static final ClaimPolicy BASE_ONLY = new ClaimPolicy(List.of(), List.of(), DESCRIPTIVE);

    /** For such a certificate at a verifier that accepts the branded calls of other systems. */
    public static final ClaimPolicy BASE_AND_RCD = new ClaimPolicy(List.of(), List.of(), List.of(ClaimName.VPER));

    private record Rule(ClaimName name, List<PermittedValue> entries) {}

    private final List<String> mustInclude;
    private final List<Rule> rules;
    private final List<String> mustExclude;

    /** Each closes its claim. */
    private final List<String> pinnedByPointer;

    private final List<String> unconstrained;

    private ClaimPolicy(List<String> mustInclude, List<Rule> rules, List<String> mustExclude) {
        this.mustInclude = mustInclude;
        this.rules = rules;
        this.mustExclude = mustExclude;
        this.pinnedByPointer = rules.stream()
                .map(Rule::name)
                .filter(name -> !name.pointer().isEmpty())
                .map(ClaimName::claim)
                .distinct()
                .toList();
        this.unconstrained =
                DESCRIPTIVE.stream().filter(claim -> !constrains(claim)).toList();
    }

    public static ClaimPolicy of(ClaimConstraints constraints) {
        List<Rule> rules = constraints.permittedValues().stream()
                .map(permitted -> new Rule(
                        ClaimName.parse(permitted.name()),
                        permitted.values().stream()
                                .flatMap(entry -> PermittedValue.parse(entry).stream())
                                .toList()))
                .toList();
        return new ClaimPolicy(constraints.mustInclude(), rules, constraints.mustExclude());
    }

    /** Whether the certificate lists the values that the claim, or members of it, may have. */
    public boolean constrains(String claim) {
        return rules.stream().anyMatch(rule -> rule.name().claim().equals(claim));
    }

    /** Whether a member of {@code vper} is the certificate's own entry for it, in place of its value. */
    public boolean isHashedForm(String member, JsonNode presented) {
        ClaimName name = ClaimName.whole(ClaimName.VPER).member(member);
        return rules.stream().anyMatch(rule -> rule.name().equals(name) && isHashedForm(rule, presented));
    }

    /**
     * The verdict on each claim, by name.
     *
     * @param logged whether a log has recorded the constraints; without that, nothing counts as vetted
     */
    public Map<String, ClaimVerdict> apply(JsonNode claims, List<Disclosure> disclosures, boolean logged)
            throws ConstraintViolation {
        checkPresence(claims);
        List<Bytes> salts = new ArrayList<>();
        for (Disclosure disclosure : disclosures) {
            if (disclosure.salt() != null) {
                salts.add(Bytes.fromBase64Url(disclosure.salt()));
            }
        }
        Map<String, ClaimVerdict> verdicts = new LinkedHashMap<>();
        for (Rule rule : rules) {
            JsonNode presented = rule.name().in(claims);
            Optional<ClaimVerdict> verdict = judge(rule, presented, disclosures, salts);
            if (verdict.isPresent()) {
                JsonNode shown = requireNonNullElse(verdict.get().value(), presented);
                verdicts.put(rule.name().toString(), logged ? verdict.get() : ClaimVerdict.unvetted(shown));
            }
        }
        for (String claim : pinnedByPointer) {
            checkClosed(ClaimName.whole(claim), claims.path(claim));
        }
        for (String claim : unconstrained) {
            if (claims.has(claim)) {
                verdicts.put(claim, ClaimVerdict.unvetted(claims.get(claim)));
            }
        }
        unvetSwappableContent(verdicts);
        return Collections.unmodifiableMap(verdicts);
    }

    private void checkPresence(JsonNode claims) throws ConstraintViolation {
        for (String claim : mustInclude) {
            if (!claims.has(claim)) {
                throw new ConstraintViolation(
                        "The certificate requires the claim " + claim + ", and the token lacks it.");
            }
        }
        for (String claim : mustExclude) {
            if (claims.has(claim)) {
                throw new ConstraintViolation("The certificate does not allow the claim " + claim + ".");
            }
        }
    }

    private static Optional<ClaimVerdict> judge(
            Rule rule, JsonNode presented, List<Disclosure> disclosures, List<Bytes> salts) throws ConstraintViolation {
        if (presented.isMissingNode() || isHashedForm(rule, presented)) {
            return disclosures.stream()
                    .filter(disclosure -> disclosure.claim().equals(rule.name().toString()))
                    .map(Disclosure::value)
                    .filter(Objects::nonNull)
                    .flatMap(value -> vetted(rule, value, salts).stream())
                    .findFirst()
                    .or(() -> presented.isMissingNode() ? Optional.empty() : Optional.of(ClaimVerdict.UNDISCLOSED));
        }
        Optional<ClaimVerdict> vetted = vetted(rule, presented, salts);
        if (vetted.isPresent()) {
            return vetted;
        }
        if (rule.entries().stream()
                .anyMatch(entry -> entry instanceof PermittedValue.Committed commitment
                        && commitment.saltAmong(salts).isEmpty())) {
            return Optional.of(ClaimVerdict.UNDISCLOSED);
        }
        throw new ConstraintViolation("The value of " + rule.name() + " is not one that the certificate permits.");
    }

    private static Optional<ClaimVerdict> vetted(Rule rule, JsonNode value, List<Bytes> salts) {
        for (PermittedValue entry : rule.entries()) {
            if (entry.matches(value, salts)) {
                return Optional.of(new ClaimVerdict(ClaimVerdict.Status.VETTED, entry.mode(), value));
            }
        }
        return Optional.empty();
    }

    private static boolean isHashedForm(Rule rule, JsonNode presented) {
        return rule.name().hasHashedForm()
                && rule.entries().stream()
                        .anyMatch(entry -> entry.mode() != PrivacyMode.VALUE
                                && entry.entry().equals(presented.textValue()));
    }

    // Without this, a holder could put an unvetted logo beside a vetted name.
    private void checkClosed(ClaimName place, JsonNode value) throws ConstraintViolation {
        boolean top = place.pointer().isEmpty();
        boolean pinnedBelow = rules.stream().anyMatch(rule -> place.isAbove(rule.name()));
        if (value.isMissingNode()
                || (top
                        ? !pinnedBelow
                        : rules.stream().anyMatch(rule -> rule.name().equals(place)))) {
            return;
        }
        if (!pinnedBelow || !value.isContainerNode()) {
            throw new ConstraintViolation("The token has " + place
                    + ", which the certificate does not list among the permitted members of " + place.claim() + ".");
        }
        for (Map.Entry<String, JsonNode> member : Json.members(value).entrySet()) {
            checkClosed(place.member(member.getKey()), member.getValue());
        }
    }

    // A vetted URL without a vetted digest says nothing about the picture that is behind it now.
    private static void unvetSwappableContent(Map<String, ClaimVerdict> verdicts) {
        for (Map.Entry<String, ClaimVerdict> verdict : verdicts.entrySet()) {
            JsonNode value = verdict.getValue().value();
            if (value == null) {
                continue;
            }
            // Links are in rcd and their digests in rcdi, so no verdict that is changed here is also read here.
            for (ContentLink link : ContentLink.within(ClaimName.parse(verdict.getKey()), value)) {
                if (!link.hasVettedDigest(verdicts)) {
                    verdict.setValue(ClaimVerdict.unvetted(value));
                }
            }
        }
    }
}
