package org.vesper.authservice.carrier;

import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.DEROctetString;
import org.bouncycastle.asn1.DERSequence;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x9.X9ObjectIdentifiers;
import org.vesper.platform.problem.Fields;
import org.vesper.platform.problem.Refusal;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.certificate.Profile;
import org.vesper.stir.certificate.SignerCertificate;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.crypto.VerifyingKey;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Der;
import org.vesper.stir.encoding.Pem;
import org.vesper.stir.encoding.UnreadableException;

/**
 * A carrier's SHAKEN certificate and key, as it has them.
 *
 * @param chain PEM, the carrier's certificate first
 * @param privateKey PEM without a password, as {@code PRIVATE KEY} or {@code EC PRIVATE KEY}
 * @param x5u where the carrier publishes the chain
 */
public record CarrierImport(String chain, String privateKey, URI x5u) {
    List<Certificate> certificates(Instant now) {
        List<Certificate> certificates = Fields.read("chain", () -> Certificate.readAll(Bytes.utf8(chain)));
        if (Fields.read("chain", () -> new SignerCertificate(certificates.get(0)))
                        .profile()
                != Profile.SHAKEN) {
            throw Refusal.invalid(
                    "chain", "The certificate lists numbers. Only a carrier's certificate, for an SPC, is imported.");
        }
        if (certificates.size() > Certificate.MAX_CHAIN
                || !certificates.stream().allMatch(certificate -> certificate.isValidAt(now))) {
            throw Refusal.invalid(
                    "chain",
                    "The chain may have " + Certificate.MAX_CHAIN + " certificates, and each must be valid now.");
        }
        return certificates;
    }

    SoftwareKey keyOf(Certificate leaf) {
        SoftwareKey key =
                Fields.read("privateKey", () -> SoftwareKey.of(pkcs8(), VerifyingKey.fromDer(leaf.publicKey())));
        if (!key.isPair()) {
            throw Refusal.invalid("privateKey", "privateKey is not the key of the first certificate in the chain.");
        }
        return key;
    }

    private Bytes pkcs8() {
        AlgorithmIdentifier p256 =
                new AlgorithmIdentifier(X9ObjectIdentifiers.id_ecPublicKey, X9ObjectIdentifiers.prime256v1);
        return Stream.concat(
                        Pem.read("PRIVATE KEY", privateKey).stream(),
                        Pem.read("EC PRIVATE KEY", privateKey).stream()
                                .map(sec1 -> Der.write(new DERSequence(new ASN1Encodable[] {
                                    new ASN1Integer(0), p256, new DEROctetString(sec1.toArray())
                                }))))
                .findFirst()
                .orElseThrow(() -> new UnreadableException(
                        "it has no PEM block PRIVATE KEY or EC PRIVATE KEY; remove any password first"));
    }

    @Override
    public String toString() {
        return "import for " + x5u;
    }
}
