package org.vesper.platform.keyfile;

import java.io.IOException;
import java.math.BigInteger;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.ASN1OctetString;
import org.bouncycastle.asn1.ASN1Sequence;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.sec.ECPrivateKey;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.bouncycastle.asn1.x9.ECNamedCurveTable;
import org.bouncycastle.asn1.x9.X9ECParameters;
import org.bouncycastle.asn1.x9.X9ObjectIdentifiers;
import org.bouncycastle.math.ec.FixedPointCombMultiplier;
import org.jspecify.annotations.Nullable;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.crypto.VerifyingKey;
import org.vesper.stir.encoding.Der;
import org.vesper.stir.encoding.UnreadableException;

/** Reads a private key in PKCS #8 or SEC 1, and says what it is if it is not on P-256. */
final class PrivateKeys {
    private static final X9ECParameters CURVE = ECNamedCurveTable.getByOID(X9ObjectIdentifiers.prime256v1);
    private static final AlgorithmIdentifier P256 =
            new AlgorithmIdentifier(X9ObjectIdentifiers.id_ecPublicKey, X9ObjectIdentifiers.prime256v1);
    private static final int RSA_MEMBERS = 9;

    private PrivateKeys() {}

    static boolean isKey(ASN1Sequence value) {
        return isSec1(value) || isPkcs8(value) || isPkcs1(value);
    }

    static SoftwareKey read(ASN1Encodable key) {
        try {
            ASN1Sequence value = ASN1Sequence.getInstance(key);
            if (isPkcs1(value)) {
                throw notP256("an RSA key");
            }
            if (isSec1(value)) {
                ECPrivateKey sec1 = ECPrivateKey.getInstance(value);
                return onCurve(sec1.getKey(), sec1.getParametersObject());
            }
            PrivateKeyInfo pkcs8 = PrivateKeyInfo.getInstance(value);
            ASN1ObjectIdentifier algorithm = pkcs8.getPrivateKeyAlgorithm().getAlgorithm();
            if (!algorithm.equals(X9ObjectIdentifiers.id_ecPublicKey)) {
                throw notP256(
                        algorithm.equals(PKCSObjectIdentifiers.rsaEncryption)
                                ? "an RSA key"
                                : "a key of the algorithm " + algorithm);
            }
            return onCurve(
                    ECPrivateKey.getInstance(pkcs8.parsePrivateKey()).getKey(),
                    pkcs8.getPrivateKeyAlgorithm().getParameters());
        } catch (UnreadableException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new UnreadableException("its private key is damaged", e);
        }
    }

    /** The public half is computed, because a file may leave it out or have it wrong. */
    private static SoftwareKey onCurve(BigInteger secret, @Nullable ASN1Encodable curve) throws IOException {
        if (curve instanceof ASN1ObjectIdentifier named && !named.equals(X9ObjectIdentifiers.prime256v1)) {
            String name = ECNamedCurveTable.getName(named);
            throw notP256("a key on the curve " + (name != null ? name : named));
        }
        if (secret.signum() == 0 || secret.compareTo(CURVE.getN()) >= 0) {
            throw notP256("a key of another size");
        }
        byte[] point =
                new FixedPointCombMultiplier().multiply(CURVE.getG(), secret).getEncoded(false);
        return SoftwareKey.of(
                Der.write(new PrivateKeyInfo(P256, new ECPrivateKey(CURVE.getN().bitLength(), secret))),
                VerifyingKey.fromDer(Der.write(new SubjectPublicKeyInfo(P256, point))));
    }

    private static UnreadableException notP256(String found) {
        return new UnreadableException("it holds " + found + ", and calls are signed only with an EC key on P-256");
    }

    private static boolean isSec1(ASN1Sequence value) {
        return hasVersionAnd(value, 1, ASN1OctetString.class);
    }

    private static boolean isPkcs8(ASN1Sequence value) {
        return hasVersionAnd(value, 2, ASN1OctetString.class);
    }

    private static boolean isPkcs1(ASN1Sequence value) {
        return hasVersionAnd(value, RSA_MEMBERS - 1, ASN1Integer.class);
    }

    private static boolean hasVersionAnd(ASN1Sequence value, int index, Class<? extends ASN1Encodable> type) {
        return value.size() > index
                && value.getObjectAt(0) instanceof ASN1Integer
                && type.isInstance(value.getObjectAt(index));
    }
}
