package org.vesper.stir.disclosure;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.nimbusds.jose.JWEAlgorithm;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.KeyUse;
import java.math.BigInteger;
import org.bouncycastle.asn1.x9.X9ECParameters;
import org.bouncycastle.crypto.ec.CustomNamedCurves;
import org.bouncycastle.math.ec.ECPoint;
import org.bouncycastle.math.ec.FixedPointCombMultiplier;
import org.vesper.stir.crypto.Hash;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.encoding.UnreadableException;

/** The P-256 key with which one relying party opens the disclosures made for it. */
public final class DisclosureKey {
    public static final int MIN_SEED_LENGTH = 32;
    private static final int BITS = 256;

    private final ECKey key;

    private DisclosureKey(ECKey key) {
        this.key = key;
    }

    /** Derives a party's key from a secret, so that a verifier without a database has one for each of its parties. */
    public static DisclosureKey derive(Bytes seed, String party) {
        if (seed.length() < MIN_SEED_LENGTH) {
            throw new UnreadableException("the disclosure seed must be at least " + MIN_SEED_LENGTH + " random bytes");
        }
        // Sixteen bytes more than the order make the bias of the reduction negligible.
        byte[] material =
                Hash.derive(seed, "vesper disclosure key " + party, 48).toArray();
        X9ECParameters curve = CustomNamedCurves.getByName("P-256");
        BigInteger scalar = new BigInteger(1, material)
                .mod(curve.getN().subtract(BigInteger.ONE))
                .add(BigInteger.ONE);
        ECPoint point =
                new FixedPointCombMultiplier().multiply(curve.getG(), scalar).normalize();
        return new DisclosureKey(new ECKey.Builder(
                        Curve.P_256,
                        ECKey.encodeCoordinate(BITS, point.getAffineXCoord().toBigInteger()),
                        ECKey.encodeCoordinate(BITS, point.getAffineYCoord().toBigInteger()))
                .d(ECKey.encodeCoordinate(BITS, scalar))
                .keyUse(KeyUse.ENCRYPTION)
                .algorithm(JWEAlgorithm.ECDH_ES)
                .build());
    }

    /** The JWK that the party publishes. */
    public ObjectNode publicJwk() {
        return Json.read(key.toPublicJWK().toJSONString(), ObjectNode.class);
    }

    ECKey jwk() {
        return key;
    }
}
