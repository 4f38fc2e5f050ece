package org.vesper.stir.passport;

import static org.vesper.stir.passport.Passport.require;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.vesper.stir.Internal;
import org.vesper.stir.constraint.ClaimName;
import org.vesper.stir.constraint.ClaimName.Member;
import org.vesper.stir.constraint.ClaimPolicy;
import org.vesper.stir.number.Address;

/** The rules that extension claims set for themselves. The signer, the verifier and the Claim Agent all apply them. */
@Internal
public final class ExtensionClaims {
    private static final Pattern GLUE = Pattern.compile(
            "urn:(ietf:spice:)?glue:[a-z0-9][a-z0-9+.-]{0,49}:[a-z0-9-][a-z0-9+.-]{0,999}", Pattern.CASE_INSENSITIVE);
    private static final Pattern PRIORITY = Pattern.compile("[^.\\s]+\\.[^.\\s]+");
    public static final Set<String> ATTESTATIONS = Set.of("A", "B", "C");

    /** The value of the Priority header, and of {@code sph}, in a call back from the emergency services. */
    public static final String PSAP_CALLBACK = "psap-callback";

    private ExtensionClaims() {}

    /**
     * Applies the rules of the type, and those of each claim that is present.
     *
     * @param policy tells which members of {@code vper} are in hashed form
     * @throws org.vesper.stir.encoding.UnreadableException with the rule that is broken
     */
    public static void check(PassportType type, JsonNode claims, ClaimPolicy policy) {
        switch (type) {
            case SHAKEN -> {
                require(ATTESTATIONS.contains(claims.path(ClaimName.ATTEST).asText()), "attest must be A, B or C");
                require(claims.path(ClaimName.ORIGID).isTextual(), "origid must be a string");
            }
            case RCD ->
                require(
                        PassportType.describing(claims) == PassportType.RCD,
                        "a token of type rcd needs the claim rcd or crn");
            case DIV ->
                require(
                        BaseClaims.identity(claims.path(ClaimName.DIV), Address::parse)
                                .isPresent(),
                        "div must hold one string, under tn or uri");
            case RPH -> checkPriority(claims);
            case BASE, RSP -> {}
        }
        RichCallData.check(claims, policy);
        if (claims.has(ClaimName.VPER)) {
            checkPersona(claims.get(ClaimName.VPER), policy);
        }
        if (claims.has(ClaimName.MKY)) {
            require(!MediaKey.ofClaim(claims.get(ClaimName.MKY)).isEmpty(), "mky must not be empty");
        }
    }

    /** The Resource-Priority values of a token of type {@code rph}, such as {@code ets.0}. */
    public static List<String> priorities(JsonNode claims) {
        return Passport.strings(claims.path(ClaimName.RPH).path(Member.AUTH));
    }

    private static void checkPriority(JsonNode claims) {
        List<String> values = priorities(claims);
        require(
                Passport.isStrings(claims.path(ClaimName.RPH).path(Member.AUTH))
                        && !values.isEmpty()
                        && values.stream().allMatch(PRIORITY.asMatchPredicate()),
                "rph.auth must be an array of priority values, such as ets.0");
        require(
                !claims.has(ClaimName.SPH)
                        || (claims.get(ClaimName.SPH).asText().equals(PSAP_CALLBACK)
                                && values.stream().allMatch(value -> value.startsWith("esnet."))),
                "sph may only be psap-callback, with an esnet priority");
    }

    private static void checkPersona(JsonNode vper, ClaimPolicy policy) {
        for (String member : List.of(Member.ID, Member.NAME, Member.DOMAIN)) {
            require(vper.path(member).isTextual(), "vper must be an object with the string %s", member);
        }
        JsonNode glue = vper.path(Member.GLUE);
        require(
                policy.isHashedForm(Member.GLUE, glue)
                        || (Passport.isStrings(glue)
                                && Passport.strings(glue).stream().allMatch(GLUE.asMatchPredicate())),
                "vper.glue must be an array of GLUE URNs, such as urn:glue:duns:123456789");
    }
}
