package org.vesper.stir.constraint;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Set;
import org.vesper.stir.Internal;
import org.vesper.stir.encoding.Json;

/**
 * A claim, or a place inside one: {@code crn}, {@code rcd/nam}, {@code rcdi/~1icn}.
 *
 * <p>This is also the one place that spells the names of PASSporT claims and of their members, and that says how
 * certificates treat each claim. {@link org.vesper.stir.passport.PassportType} says which claims belong to a type.
 *
 * @param claim the name of a claim, such as {@link #RCD}
 * @param pointer a JSON Pointer into the claim's value; empty for all of it
 */
public record ClaimName(String claim, String pointer) {
    /** When the token was made, in seconds since the epoch (<a href="https://www.rfc-editor.org/rfc/rfc8225#section-5.1.1">RFC 8225 section 5.1.1</a>). */
    public static final String IAT = "iat";

    /** The party who placed the call (<a href="https://www.rfc-editor.org/rfc/rfc8225#section-5.2.1">RFC 8225 section 5.2.1</a>). */
    public static final String ORIG = "orig";

    /** The parties who are called (<a href="https://www.rfc-editor.org/rfc/rfc8225#section-5.2.1">RFC 8225 section 5.2.1</a>). */
    public static final String DEST = "dest";

    /** The fingerprints of the media keys (<a href="https://www.rfc-editor.org/rfc/rfc8225#section-5.2.2">RFC 8225 section 5.2.2</a>). */
    public static final String MKY = "mky";

    /** Rich Call Data: the name, logo and card to show to the other party. */
    public static final String RCD = "rcd";

    /** The digests that pin the content of {@code rcd}, by JSON Pointer. */
    public static final String RCDI = "rcdi";

    /** The reason for the call. */
    public static final String CRN = "crn";

    /** The VESPER persona: the entity that holds the number. */
    public static final String VPER = "vper";

    /** A carrier's attestation level: A, B or C (<a href="https://www.rfc-editor.org/rfc/rfc8588#section-4">RFC 8588 section 4</a>). */
    public static final String ATTEST = "attest";

    /** An opaque identifier of where the call entered the carrier's network (<a href="https://www.rfc-editor.org/rfc/rfc8588#section-5">RFC 8588 section 5</a>). */
    public static final String ORIGID = "origid";

    /** The destination that the call was diverted from (<a href="https://www.rfc-editor.org/rfc/rfc8946#section-3">RFC 8946 section 3</a>). */
    public static final String DIV = "div";

    /** The Resource-Priority values that the call may use (<a href="https://www.rfc-editor.org/rfc/rfc8443#section-3">RFC 8443 section 3</a>). */
    public static final String RPH = "rph";

    /** The SIP Priority header of an emergency callback (<a href="https://www.rfc-editor.org/rfc/rfc9027#section-4">RFC 9027 section 4</a>). */
    public static final String SPH = "sph";

    /** The third party that signed a token of Rich Call Data. */
    public static final String ISS = "iss";

    /** The names of the members of those claims whose values are objects. */
    public static final class Member {
        /** A telephone number, in {@code orig}, {@code dest} and {@code div}. */
        public static final String TN = "tn";

        /** A URI, in {@code orig}, {@code dest} and {@code div}. */
        public static final String URI = "uri";

        /** The hash function of a fingerprint in {@code mky}. */
        public static final String ALG = "alg";

        /** The digest of a fingerprint in {@code mky}. */
        public static final String DIG = "dig";

        /** The display name in {@code rcd}. */
        public static final String NAM = "nam";

        /** Another number to show, in {@code rcd}. */
        public static final String APN = "apn";

        /** The URI of a logo, in {@code rcd}. */
        public static final String ICN = "icn";

        /** A jCard, in {@code rcd}. */
        public static final String JCD = "jcd";

        /** The URI of a jCard, in {@code rcd}. */
        public static final String JCL = "jcl";

        /** The index of the History-Info entry in {@code div}. */
        public static final String HI = "hi";

        /** The priority values in {@code rph}. */
        public static final String AUTH = "auth";

        /** The entity's identifier in {@code vper}. */
        public static final String ID = "id";

        /** The entity's legal name in {@code vper}. */
        public static final String NAME = "name";

        /** The entity's domain name in {@code vper}. */
        public static final String DOMAIN = "domain";

        /** The entity's business identifiers in {@code vper}, as GLUE URNs. */
        public static final String GLUE = "glue";

        private Member() {}
    }

    // The members that the services pin, check and show one by one.
    @Internal
    public static final ClaimName RCD_NAM = whole(RCD).member(Member.NAM);

    @Internal
    public static final ClaimName RCD_APN = whole(RCD).member(Member.APN);

    @Internal
    public static final ClaimName RCD_ICN = whole(RCD).member(Member.ICN);

    @Internal
    public static final ClaimName RCD_JCD = whole(RCD).member(Member.JCD);

    @Internal
    public static final ClaimName RCD_JCL = whole(RCD).member(Member.JCL);

    @Internal
    public static final ClaimName VPER_ID = whole(VPER).member(Member.ID);

    @Internal
    public static final ClaimName VPER_NAME = whole(VPER).member(Member.NAME);

    @Internal
    public static final ClaimName VPER_DOMAIN = whole(VPER).member(Member.DOMAIN);

    @Internal
    public static final ClaimName VPER_GLUE = whole(VPER).member(Member.GLUE);

    /** Something that is true of a claim wherever it appears. */
    @Internal
    public enum Trait {
        /** Every PASSporT has the claim, so no certificate can exclude it. */
        BASE,
        /** The claim describes a party. The user of a signer supplies it, and a verdict always reports it. */
        DESCRIPTIVE,
        /** A Claim Agent can be registered to vet the claim. */
        VETTABLE,
        /** A delegate certificate's constraints exclude the claim unless it was vetted. */
        EXCLUDED_UNLESS_VETTED
    }

    private record Facts(String claim, Set<Trait> traits) {
        Facts(String claim, Trait... traits) {
            this(claim, Set.of(traits));
        }
    }

    // Certificates list their excluded claims in this order, and are compared as bytes. Add a new claim at the end.
    private static final List<Facts> FACTS = List.of(
            new Facts(IAT, Trait.BASE),
            new Facts(ORIG, Trait.BASE),
            new Facts(DEST, Trait.BASE),
            new Facts(MKY),
            new Facts(RCD, Trait.DESCRIPTIVE, Trait.VETTABLE, Trait.EXCLUDED_UNLESS_VETTED),
            new Facts(RCDI, Trait.DESCRIPTIVE, Trait.EXCLUDED_UNLESS_VETTED),
            new Facts(CRN, Trait.DESCRIPTIVE, Trait.VETTABLE, Trait.EXCLUDED_UNLESS_VETTED),
            new Facts(VPER, Trait.DESCRIPTIVE, Trait.VETTABLE, Trait.EXCLUDED_UNLESS_VETTED),
            new Facts(ATTEST, Trait.EXCLUDED_UNLESS_VETTED),
            new Facts(ORIGID, Trait.EXCLUDED_UNLESS_VETTED),
            new Facts(DIV),
            new Facts(RPH, Trait.EXCLUDED_UNLESS_VETTED),
            new Facts(SPH, Trait.EXCLUDED_UNLESS_VETTED),
            new Facts(ISS));

    /** The claims with a trait, always in the same order. Each call makes the list anew, so keep it in a constant. */
    @Internal
    public static List<String> having(Trait trait) {
        return FACTS.stream()
                .filter(facts -> facts.traits().contains(trait))
                .map(Facts::claim)
                .toList();
    }

    /** All of a claim's value. */
    public static ClaimName whole(String claim) {
        return new ClaimName(claim, "");
    }

    /** Reads the form that {@link #toString} writes, which certificates and verdicts use. */
    public static ClaimName parse(String name) {
        int slash = name.indexOf('/');
        return slash < 0 ? whole(name) : new ClaimName(name.substring(0, slash), name.substring(slash));
    }

    ClaimName member(String member) {
        return new ClaimName(claim, Json.pointer(pointer, member));
    }

    /** The value at this place among a token's claims; a missing node if there is none. */
    public JsonNode in(JsonNode claims) {
        return pointer.isEmpty() ? claims.path(claim) : claims.path(claim).at(pointer);
    }

    boolean isAbove(ClaimName other) {
        return claim.equals(other.claim) && other.pointer.startsWith(pointer + "/");
    }

    boolean isOrIsAbove(ClaimName other) {
        return equals(other) || isAbove(other);
    }

    /** Only such a place may carry its certificate entry in the token, in place of its value. */
    boolean hasHashedForm() {
        return claim.equals(VPER) && pointer.lastIndexOf('/') == 0;
    }

    @Override
    public String toString() {
        return pointer.isEmpty() ? claim : claim + pointer;
    }
}
