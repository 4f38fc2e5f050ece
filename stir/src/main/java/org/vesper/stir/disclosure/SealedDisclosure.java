package org.vesper.stir.disclosure;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.nimbusds.jose.EncryptionMethod;
import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JOSEObjectType;
import com.nimbusds.jose.JWEAlgorithm;
import com.nimbusds.jose.JWEHeader;
import com.nimbusds.jose.JWEObject;
import com.nimbusds.jose.Payload;
import com.nimbusds.jose.crypto.ECDHDecrypter;
import com.nimbusds.jose.crypto.ECDHEncrypter;
import com.nimbusds.jose.jwk.ECKey;
import java.text.ParseException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vesper.stir.constraint.Disclosure;
import org.vesper.stir.crypto.Hash;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.encoding.UnreadableException;
import org.vesper.stir.passport.IdentityHeader;

/**
 * Salts and values for one relying party, sent as a compact JWE (VESPER section 6.3.3). It needs no signature, since
 * the certificate's commitments authenticate its content. Its limits bind an honest verifier only: whoever has opened
 * it knows the values for good.
 *
 * @param exp seconds since the epoch
 * @param call if it is for one call only, the SHA-256 of that call's token
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record SealedDisclosure(
        List<Disclosure> claims, long exp, @Nullable Bytes call) {
    private static final JOSEObjectType TYPE = new JOSEObjectType("vesper-disclosure+jwe");
    /** Longer than a token stays fresh, so that the token's own limit decides. */
    private static final Duration CALL_LIFETIME = Duration.ofMinutes(10);

    public static SealedDisclosure until(List<Disclosure> claims, Instant expiry) {
        return new SealedDisclosure(claims, expiry.getEpochSecond(), null);
    }

    public static SealedDisclosure forCall(List<Disclosure> claims, String identity, Instant now) {
        return new SealedDisclosure(claims, now.plus(CALL_LIFETIME).getEpochSecond(), digest(identity));
    }

    /** Encrypts with ECDH-ES and A256GCM to a public EC key in JWK form. */
    public String seal(JsonNode recipientJwk) {
        try {
            JWEObject jwe = new JWEObject(
                    new JWEHeader.Builder(JWEAlgorithm.ECDH_ES, EncryptionMethod.A256GCM)
                            .type(TYPE)
                            .build(),
                    new Payload(Json.write(this)));
            jwe.encrypt(new ECDHEncrypter(ECKey.parse(recipientJwk.toString()).toPublicJWK()));
            return jwe.serialize();
        } catch (ParseException | JOSEException e) {
            throw new UnreadableException("the recipient's key is not a public EC key in JWK form", e);
        }
    }

    public static SealedDisclosure open(String compact, DisclosureKey key) {
        JWEObject jwe;
        try {
            // Nimbus reads the header with no bound on its depth, so it is read under our limits first.
            JsonNode header = Json.read(Bytes.fromBase64Url(compact.split("\\.", 2)[0]), ObjectNode.class);
            if (!TYPE.getType().equals(header.path("typ").textValue()) || header.has("zip")) {
                throw new UnreadableException("it is not an uncompressed JWE of type " + TYPE);
            }
            jwe = JWEObject.parse(compact);
            jwe.decrypt(new ECDHDecrypter(key.jwk()));
        } catch (UnreadableException e) {
            throw e;
        } catch (ParseException | JOSEException | RuntimeException e) {
            throw new UnreadableException("it was made for another party's key, or is damaged", e);
        }
        return Json.read(Bytes.of(jwe.getPayload().toBytes()), SealedDisclosure.class);
    }

    /**
     * The disclosures, if they apply to this call.
     *
     * @throws UnreadableException if it has expired, or was made for a call that these headers are not of */
    public List<Disclosure> claimsFor(List<String> identities, Instant now) {
        if (now.getEpochSecond() >= exp) {
            throw new UnreadableException("it has expired");
        }
        if (call != null && identities.stream().noneMatch(this::isOfTheCall)) {
            throw new UnreadableException("it was made for another call");
        }
        return claims;
    }

    private boolean isOfTheCall(String identity) {
        try {
            return digest(identity).equals(call);
        } catch (UnreadableException e) {
            return false;
        }
    }

    private static Bytes digest(String identity) {
        return Hash.sha256(Bytes.utf8(IdentityHeader.parse(identity).token()));
    }
}
