package org.vesper.stir.constraint;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vesper.stir.crypto.Hash;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.encoding.UnreadableException;

/**
 * An entity's approved claims, and how each part is pinned. From this the Claim Agent derives the constraints, and the
 * signer derives what goes on the wire. It holds salts and private values, so it is as secret as they are.
 */
public record VettedClaims(ObjectNode claims, List<Pin> pins) {
    /** Constraints cannot say "nothing else", so each of these is excluded by name unless it was vetted. */
    public static final List<String> EXCLUDED_UNLESS_VETTED =
            List.of("rcd", "rcdi", "crn", "vper", "attest", "origid", "rph", "sph");

    public static final VettedClaims NONE = new VettedClaims(Json.object(), List.of());
    private static final int SALT_LENGTH = 32;

    /** One constrained name. Only the mode {@code commit} has a salt. */
    public record Pin(
            String name, PrivacyMode mode, @Nullable Bytes salt) {}

    /**
     * Pins a claim whole when all of it is public, since any RFC 9118 verifier enforces that, and otherwise by pointer.
     *
     * @param privacy by claim or pointer; the most specific applies, and the default is {@code value}
     */
    public static VettedClaims pin(ObjectNode claims, Map<String, PrivacyMode> privacy) {
        Map<ClaimName, PrivacyMode> modes = new HashMap<>();
        privacy.forEach((name, mode) -> modes.put(ClaimName.parse(name), mode));
        for (ClaimName name : modes.keySet()) {
            if (name.in(claims).isMissingNode()) {
                throw new UnreadableException("a privacy mode is given for " + name + ", which the claims do not have");
            }
        }
        // A digest identifies the content that it pins, so it is as private as that content.
        for (String pointer : Json.members(claims.path("rcdi")).keySet()) {
            modes.putIfAbsent(new ClaimName("rcdi", "").member(pointer), modeAt(new ClaimName("rcd", pointer), modes));
        }
        List<Pin> pins = new ArrayList<>();
        Json.members(claims).forEach((claim, value) -> pin(new ClaimName(claim, ""), value, modes, pins));
        return new VettedClaims(claims.deepCopy(), List.copyOf(pins));
    }

    private static void pin(ClaimName place, JsonNode value, Map<ClaimName, PrivacyMode> modes, List<Pin> pins) {
        PrivacyMode mode = modeAt(place, modes);
        boolean mixed =
                modes.entrySet().stream().anyMatch(other -> place.isAbove(other.getKey()) && other.getValue() != mode);
        if (mixed || (mode != PrivacyMode.VALUE && place.pointer().isEmpty() && value.isObject() && !value.isEmpty())) {
            Json.members(value).forEach((member, inner) -> pin(place.member(member), inner, modes, pins));
        } else {
            pins.add(new Pin(place.toString(), mode, mode == PrivacyMode.COMMIT ? Bytes.random(SALT_LENGTH) : null));
        }
    }

    private static PrivacyMode modeAt(ClaimName place, Map<ClaimName, PrivacyMode> modes) {
        return modes.entrySet().stream()
                .filter(entry -> entry.getKey().isOrIsAbove(place))
                .max(Comparator.comparingInt(entry -> entry.getKey().pointer().length()))
                .map(Map.Entry::getValue)
                .orElse(PrivacyMode.VALUE);
    }

    public ClaimConstraints constraints() {
        return new ClaimConstraints(
                List.of(),
                pins.stream()
                        .map(pin -> new ClaimConstraints.Permitted(pin.name(), List.of(entry(pin))))
                        .toList(),
                EXCLUDED_UNLESS_VETTED.stream()
                        .filter(claim -> !claims.has(claim) && !(claim.equals("rcdi") && claims.has("rcd")))
                        .toList());
    }

    /** The claims for a token. No committed value is among them. */
    public ObjectNode onTheWire() {
        ObjectNode wire = claims.deepCopy();
        for (Pin pin :
                pins.stream().filter(pin -> pin.mode() == PrivacyMode.COMMIT).toList()) {
            ClaimName name = ClaimName.parse(pin.name());
            if (name.pointer().isEmpty()) {
                wire.remove(name.claim());
            } else if (wire.get(name.claim()) instanceof ObjectNode claim) {
                // The whole member goes, because taking one element out of an array would renumber the rest.
                String member = JsonPointer.compile(name.pointer()).getMatchingProperty();
                if (name.hasHashedForm()) {
                    claim.put(member, entry(pin));
                } else if (name.claim().equals("vper")) {
                    wire.remove("vper");
                } else {
                    claim.remove(member);
                }
            }
        }
        if (!wire.path("rcd").has("nam")) {
            wire.remove(List.of("rcd", "rcdi"));
        }
        if (wire.get("rcdi") instanceof ObjectNode digests
                && (digests.isEmpty() || pinsMissingContent(digests, wire.path("rcd")))) {
            wire.remove("rcdi");
        }
        return wire;
    }

    /** A disclosure for each name whose value a token does not carry. */
    public List<Disclosure> withheld() {
        ObjectNode wire = onTheWire();
        List<Disclosure> withheld = new ArrayList<>();
        for (Pin pin : pins) {
            ClaimName name = ClaimName.parse(pin.name());
            Bytes salt = pin.salt();
            if (!name.in(wire).equals(name.in(claims))) {
                withheld.add(new Disclosure(pin.name(), salt == null ? null : salt.base64Url(), name.in(claims)));
            }
        }
        return withheld;
    }

    private static boolean pinsMissingContent(ObjectNode digests, JsonNode rcd) {
        return Json.members(digests).keySet().stream()
                .anyMatch(pointer -> !rcd.has(JsonPointer.compile(pointer).getMatchingProperty()));
    }

    private String entry(Pin pin) {
        JsonNode value = ClaimName.parse(pin.name()).in(claims);
        return switch (pin.mode()) {
            case VALUE -> PermittedValue.Clear.of(value).entry();
            case HASH -> PermittedValue.Hashed.of(Hash.SHA_256, value).entry();
            case COMMIT ->
                PermittedValue.Committed.of(Hash.SHA_256, value, requireNonNull(pin.salt()))
                        .entry();
        };
    }

    @Override
    public String toString() {
        return "vetted claims " + pins.stream().map(Pin::name).toList();
    }
}
