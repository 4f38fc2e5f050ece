package org.vesper.stir.trust;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vesper.stir.Internal;
import org.vesper.stir.certificate.TnAuthList;
import org.vesper.stir.constraint.ClaimConstraints;
import org.vesper.stir.constraint.ClaimName;
import org.vesper.stir.constraint.VettedClaims;
import org.vesper.stir.crypto.Jws;
import org.vesper.stir.crypto.VerifyingKey;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.encoding.UnreadableException;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.number.NumberSet;

/** Checks authority tokens against a trust list. Binding one to an ACME account and order is left to the CA. */
@Internal
public final class TokenValidator {
    /** Whatever its {@code exp}, an older token is refused. So a CA need not remember a withdrawal for longer. */
    public static final Duration MAX_AGE = Duration.ofDays(1);

    private static final long CLOCK_SKEW_SECONDS = 60;
    private static final int MAX_ID_LENGTH = 255;
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}]");

    private final TrustList trust;
    private final Instant now;

    public TokenValidator(TrustList trust, Instant now) {
        this.trust = trust;
        this.now = now;
    }

    /**
     * Checks the issuer, signature, time and scope of a token.
     *
     * @param type {@link AuthorityToken#TN_AUTH_LIST} or {@link AuthorityToken#CLAIM_CONSTRAINTS} */
    public ValidToken validate(String type, String token) throws TokenRefusedException {
        try {
            Jws jws = Jws.parse(token.strip());
            AuthorityToken claims = Json.read(jws.payload(), AuthorityToken.class);
            require(
                    claims.atc().tktype().equals(type),
                    "a " + type + " token is needed, not one of type "
                            + claims.atc().tktype());
            require(!trust.hasExpired(now), "the trust list has expired");
            require(claims.exp() > now.getEpochSecond(), "the token has expired; fetch a new one");
            require(
                    claims.iat() >= now.minus(MAX_AGE).getEpochSecond(),
                    "the token is more than a day old; fetch a new one");
            require(claims.iat() <= now.getEpochSecond() + CLOCK_SKEW_SECONDS, "the token is dated in the future");
            JsonNode notBefore = jws.payload().path("nbf");
            require(
                    notBefore.isMissingNode()
                            || (notBefore.isNumber()
                                    && notBefore.asDouble() <= now.getEpochSecond() + CLOCK_SKEW_SECONDS),
                    "the token's nbf has not come");
            require(
                    !Boolean.TRUE.equals(claims.atc().ca()),
                    "the token asks for a CA certificate, and none is delegated");
            require(
                    isId(claims.sub()) && (claims.vetting() == null || isId(claims.vetting())),
                    "the token's sub and vetting must be 1 to " + MAX_ID_LENGTH + " characters on one line");
            require(
                    claims.vettedUntil() == null || claims.vettedUntil() > now.getEpochSecond(),
                    "the vetting behind the token has ended");
            return type.equals(AuthorityToken.TN_AUTH_LIST) ? rightToUse(jws, claims) : vetting(jws, claims);
        } catch (UnreadableException e) {
            throw new TokenRefusedException("the token is malformed: " + e.getMessage());
        }
    }

    /** The types of claim that an agent must be allowed to vet in order to sign these constraints. */
    public static Set<String> claimTypesIn(ClaimConstraints constraints) {
        return Stream.concat(notExcluded(constraints), pinned(constraints))
                .map(VettedClaims::vettedWith)
                .collect(Collectors.toUnmodifiableSet());
    }

    private ValidToken rightToUse(Jws jws, AuthorityToken claims) throws TokenRefusedException {
        TnAuthList list = TnAuthList.fromDer(claims.atc().value());
        if (claims.iss().equals(TrustList.ADMINISTRATOR)) {
            VerifyingKey key = signer(jws, trust.administratorKeys(), "the administrator");
            require(list.numbers().isEmpty(), "the administrator may vouch for an SPC, not for numbers");
            require(!trust.suspended().contains(claims.sub()), claims.sub() + " is suspended");
            return new ValidToken(claims, list, key);
        }
        String name = "RespOrg " + claims.iss();
        TrustList.RespOrg issuer = listed(trust.respOrg(claims.iss()), name);
        VerifyingKey key = signer(jws, issuer.keys(), name);
        require(list.spcs().isEmpty(), "a RespOrg may vouch for numbers, not for an SPC");
        Optional<NumberRange> outside = new NumberSet(issuer.blocks()).firstUncovered(list.numbers());
        if (outside.isPresent()) {
            throw new TokenRefusedException(outside.get() + " is outside the blocks of " + name);
        }
        return new ValidToken(claims, list, key);
    }

    private ValidToken vetting(Jws jws, AuthorityToken claims) throws TokenRefusedException {
        String name = "Claim Agent " + claims.iss();
        TrustList.ClaimAgent issuer = listed(trust.claimAgent(claims.iss()), name);
        VerifyingKey key = signer(jws, issuer.keys(), name);
        ClaimConstraints constraints = ClaimConstraints.fromDer(claims.atc().value());
        require(!constraints.isVoid(), "the constraints exclude iat, orig or dest, which would make them void");
        for (String claim : notExcluded(constraints).toList()) {
            require(
                    issuer.claimTypes().contains(VettedClaims.vettedWith(claim)),
                    name + " may not vet " + claim + ", and the token does not exclude it");
        }
        for (String claim : pinned(constraints).toList()) {
            require(issuer.claimTypes().contains(VettedClaims.vettedWith(claim)), name + " may not vet " + claim);
        }
        String numbers = claims.tnauthlist();
        if (numbers == null) {
            throw new TokenRefusedException("the token has no tnauthlist, so it is bound to no number");
        }
        return new ValidToken(claims, TnAuthList.fromDer(Bytes.fromBase64(numbers)), key);
    }

    /** Constraints cannot say "nothing else", so what the agent may not vet must be excluded by name. */
    private static Stream<String> notExcluded(ClaimConstraints constraints) {
        return VettedClaims.EXCLUDED_UNLESS_VETTED.stream()
                .filter(claim -> !constraints.mustExclude().contains(claim));
    }

    private static Stream<String> pinned(ClaimConstraints constraints) {
        return constraints.permittedValues().stream()
                .map(permitted -> ClaimName.parse(permitted.name()).claim())
                .filter(claim -> !claim.equals(ClaimName.ORIG));
    }

    private static <T> T listed(Optional<T> entry, String name) throws TokenRefusedException {
        return entry.orElseThrow(() -> new TokenRefusedException(name + " is not on the trust list"));
    }

    private static VerifyingKey signer(Jws jws, List<VerifyingKey> keys, String name) throws TokenRefusedException {
        return keys.stream()
                .filter(key -> jws.isAuthentic(AuthorityToken.TYPE, List.of(key)))
                .findFirst()
                .orElseThrow(
                        () -> new TokenRefusedException("the token is not a JWT signed by a listed key of " + name));
    }

    private static boolean isId(String text) {
        return !text.isEmpty()
                && text.length() <= MAX_ID_LENGTH
                && !UNPRINTABLE.matcher(text).find();
    }

    private static void require(boolean holds, String otherwise) throws TokenRefusedException {
        if (!holds) {
            throw new TokenRefusedException(otherwise);
        }
    }
}
