package org.vesper.stir.trust;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vesper.stir.Internal;
import org.vesper.stir.certificate.TnAuthList;
import org.vesper.stir.crypto.Hash;
import org.vesper.stir.crypto.Jws;
import org.vesper.stir.crypto.SigningKey;
import org.vesper.stir.crypto.VerifyingKey;
import org.vesper.stir.encoding.Bytes;

/**
 * The claims of an authority token (RFC 9447), not yet checked. {@link TokenValidator} checks them.
 *
 * @param sub the entity's opaque id
 * @param tnauthlist in a constraints token, the numbers for which the claims were vetted: base64url DER
 * @param vetting in a constraints token, the agent's id for the vetting, by which it can withdraw it
 * @param vettedUntil in a constraints token, when the vetting ends, in seconds since the epoch. No certificate outlasts it.
 * @param iatMillis {@code iat} in milliseconds, which tells a token from just before a release from one just after it
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
@Internal
public record AuthorityToken(
        String iss,
        String sub,
        long iat,
        long exp,
        String jti,
        Atc atc,
        @Nullable String tnauthlist,
        @Nullable String vetting,
        @Nullable Long vettedUntil,
        @Nullable Long iatMillis) {
    public static final String TN_AUTH_LIST = "TNAuthList";
    public static final String CLAIM_CONSTRAINTS = "JWTClaimConstraints";
    static final String TYPE = "JWT";
    private static final Duration LIFETIME = Duration.ofHours(1);

    /** A token as release 1 made them, with no end of its vetting and no exact time. */
    public AuthorityToken(
            String iss,
            String sub,
            long iat,
            long exp,
            String jti,
            Atc atc,
            @Nullable String tnauthlist,
            @Nullable String vetting) {
        this(iss, sub, iat, exp, jti, atc, tnauthlist, vetting, null, null);
    }

    /**
     * What is authorised, and for which ACME account. It is also the body of a token request (RFC 9448 section 5.5).
     *
     * @param tkvalue base64url DER of the extension
     */
    public record Atc(
            String tktype, String tkvalue, @Nullable Boolean ca, String fingerprint) {
        public static Atc of(String type, Bytes value, VerifyingKey accountKey) {
            String pairs = HexFormat.ofDelimiter(":")
                    .withUpperCase()
                    .formatHex(accountKey.thumbprint().toArray());
            return new Atc(type, value.base64Url(), false, "SHA256 " + pairs);
        }

        public Bytes value() {
            return Bytes.fromBase64(tkvalue);
        }

        /** RFC 9448 describes the JWK thumbprint and prints it in hex pairs; deployed clients hash the DER key. */
        public boolean isFor(Bytes jwkThumbprint, Bytes publicKeyDer) {
            String pairs = fingerprint.replace(":", "");
            return Stream.of(jwkThumbprint, Hash.sha256(publicKeyDer))
                    .anyMatch(digest ->
                            pairs.equalsIgnoreCase("SHA256 " + digest.hex()) || fingerprint.equals(digest.base64Url()));
        }
    }

    /** The answer of the token route (RFC 9448 section 5.5). */
    public record Issued(String token) {}

    public static AuthorityToken issue(String issuer, String entity, Atc atc, Instant now) {
        return new AuthorityToken(
                issuer,
                entity,
                now.getEpochSecond(),
                now.plus(LIFETIME).getEpochSecond(),
                UUID.randomUUID().toString(),
                atc,
                null,
                null,
                null,
                now.toEpochMilli());
    }

    /** Adds what a constraints token needs. */
    public AuthorityToken vettedAs(String vetting, TnAuthList numbers) {
        return new AuthorityToken(
                iss, sub, iat, exp, jti, atc, numbers.der().base64Url(), vetting, vettedUntil, iatMillis);
    }

    public AuthorityToken vettedUntil(Instant end) {
        return new AuthorityToken(iss, sub, iat, exp, jti, atc, tnauthlist, vetting, end.getEpochSecond(), iatMillis);
    }

    public String sign(SigningKey key) {
        return Jws.sign(TYPE, this, key);
    }
}
