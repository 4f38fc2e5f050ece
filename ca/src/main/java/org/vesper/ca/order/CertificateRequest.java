package org.vesper.ca.order;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Predicate;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.DERSequence;
import org.bouncycastle.asn1.pkcs.CertificationRequest;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.Extensions;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.bouncycastle.asn1.x9.X9ObjectIdentifiers;
import org.bouncycastle.pkcs.PKCS10CertificationRequest;
import org.vesper.ca.acme.AcmeProblem;
import org.vesper.stir.certificate.StirExtension;
import org.vesper.stir.crypto.VerifyingKey;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Der;
import org.vesper.stir.encoding.UnreadableException;
import org.vesper.stir.trust.AuthorityToken;

/**
 * A CSR whose signature holds. Only its key goes into a certificate. What else it asks for is compared with the order,
 * so that a client learns at once that it will not get it.
 */
record CertificateRequest(VerifyingKey key) {
    static CertificateRequest read(String base64, List<Identifier> ordered) {
        try {
            return Der.read(
                    "the CSR",
                    Bytes.fromBase64(base64),
                    value -> read(CertificationRequest.getInstance(value), ordered));
        } catch (UnreadableException e) {
            throw AcmeProblem.Type.BAD_CSR.because(
                    requireNonNull(e.getMessage()).replace("the CSR is unreadable", "The CSR is refused") + ".");
        }
    }

    private static CertificateRequest read(CertificationRequest csr, List<Identifier> ordered) {
        VerifyingKey key =
                VerifyingKey.fromDer(Der.write(csr.getCertificationRequestInfo().getSubjectPublicKeyInfo()));
        if (!csr.getSignatureAlgorithm().getAlgorithm().equals(X9ObjectIdentifiers.ecdsa_with_SHA256)
                || !key.verifiesDer(
                        Der.write(csr.getCertificationRequestInfo()),
                        Bytes.of(csr.getSignature().getOctets()))) {
            throw new UnreadableException("it is not signed by its own key, with ECDSA and SHA-256");
        }
        Extensions asked = new PKCS10CertificationRequest(csr).getRequestedExtensions();
        for (ASN1ObjectIdentifier oid : asked == null ? new ASN1ObjectIdentifier[0] : asked.getExtensionOIDs()) {
            if (!isWithinOrder(asked.getExtension(oid), ordered)) {
                throw new UnreadableException("its extension " + oid + " asks for more than the order");
            }
        }
        return new CertificateRequest(key);
    }

    private static boolean isWithinOrder(Extension extension, List<Identifier> ordered) {
        ASN1ObjectIdentifier oid = extension.getExtnId();
        Bytes value = Bytes.of(extension.getExtnValue().getOctets());
        Predicate<String> isOrdered = type -> ordered.stream()
                .anyMatch(identifier ->
                        identifier.type().equals(type) && identifier.der().equals(value));
        if (oid.equals(StirExtension.TN_AUTH_LIST.oid())) {
            return isOrdered.test(AuthorityToken.TN_AUTH_LIST);
        } else if (oid.equals(StirExtension.CLAIM_CONSTRAINTS.oid())
                || oid.equals(StirExtension.ENHANCED_CLAIM_CONSTRAINTS.oid())) {
            return isOrdered.test(AuthorityToken.CLAIM_CONSTRAINTS);
        } else if (oid.equals(Extension.basicConstraints)) {
            return !Der.read("its basic constraints", value, BasicConstraints::getInstance)
                    .isCA();
        } else if (oid.equals(Extension.keyUsage)) {
            return value.equals(Der.write(new KeyUsage(KeyUsage.digitalSignature)));
        }
        // Some clients always send the list of alternative names, empty if they have none.
        return oid.equals(Extension.subjectKeyIdentifier)
                || (oid.equals(Extension.subjectAlternativeName) && value.equals(Der.write(new DERSequence())));
    }
}
