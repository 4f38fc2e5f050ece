package org.vesper.verifyservice.call;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import java.util.Optional;
import org.vesper.stir.constraint.ClaimName;
import org.vesper.stir.constraint.ClaimVerdict;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.verify.PassportVerdict;
import org.vesper.stir.verify.Verdict;

/** The part of one token's rich call data that a Claim Agent approved. An adapter passes on nothing else as verified. */
public final class VettedData {
    private final Map<String, ClaimVerdict> claims;

    public VettedData(PassportVerdict passport) {
        this.claims = requireNonNullElse(passport.claims(), Map.of());
    }

    /** Of the first token from the party itself that has any. A call has one name and one picture, never a mix. */
    public static Optional<VettedData> of(Verdict verdict) {
        return verdict.passports().stream()
                .filter(passport -> verdict.verified() && passport.iss() == null)
                .map(VettedData::new)
                .filter(data -> data.claim(ClaimName.RCD).isPresent()
                        || data.claim(ClaimName.CRN).isPresent())
                .findFirst();
    }

    /** A claim that was vetted whole, or else an object of those of its members that were. */
    public Optional<JsonNode> claim(String name) {
        ObjectNode members = Json.object();
        claims.keySet().stream()
                .filter(key -> key.startsWith(name + "/") && key.indexOf('/', name.length() + 1) < 0)
                .forEach(key -> vetted(key)
                        .ifPresent(value -> members.set(
                                JsonPointer.compile(key.substring(name.length()))
                                        .getMatchingProperty(),
                                value)));
        return vetted(name).or(() -> members.isEmpty() ? Optional.empty() : Optional.of(members));
    }

    public Optional<String> name() {
        return member(ClaimName.RCD, ClaimName.Member.NAM)
                .map(JsonNode::textValue)
                .filter(name -> !name.isBlank());
    }

    public Optional<JsonNode> member(String claim, String member) {
        return claim(claim).map(value -> value.get(member));
    }

    private Optional<JsonNode> vetted(String key) {
        return Optional.ofNullable(claims.get(key))
                .filter(claim -> claim.status() == ClaimVerdict.Status.VETTED)
                .map(ClaimVerdict::value);
    }
}
