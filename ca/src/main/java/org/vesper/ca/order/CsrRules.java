package org.vesper.ca.order;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Predicate;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.DERSequence;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.vesper.ca.acme.AcmeProblem;
import org.vesper.ca.key.WeakKeys;
import org.vesper.stir.certificate.Csr;
import org.vesper.stir.certificate.StirExtension;
import org.vesper.stir.crypto.VerifyingKey;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Der;
import org.vesper.stir.encoding.UnreadableException;
import org.vesper.stir.trust.AuthorityToken;

/**
 * Only a CSR's key goes into a certificate. What else it asks for is compared with the order, so that a client learns at
 * once that it will not get it.
 */
final class CsrRules {
    /** The length of a P-256 SubjectPublicKeyInfo with an uncompressed point, the one form that all verifiers read. */
    private static final int KEY_LENGTH = 91;

    private CsrRules() {}

    static VerifyingKey keyOf(String base64, List<Identifier> ordered) {
        try {
            Csr csr = Csr.fromDer(Bytes.fromBase64(base64));
            for (Extension extension : csr.extensions()) {
                if (!isWithinOrder(extension, ordered)) {
                    throw AcmeProblem.Type.BAD_CSR.because(
                            "The CSR's extension " + extension.getExtnId() + " asks for more than the order.");
                }
            }
            if (csr.key().der().length() != KEY_LENGTH
                    || WeakKeys.isWeak(csr.key().toJava())) {
                throw AcmeProblem.Type.BAD_CSR.because("The key is weak, or its point is compressed. Make a new one.");
            }
            return csr.key();
        } catch (UnreadableException e) {
            throw AcmeProblem.Type.BAD_CSR.because(
                    requireNonNull(e.getMessage()).replace("the CSR is unreadable", "The CSR is refused") + ".");
        }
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
            // Step 9 of RFC 9448 section 6. No token with ca set gets this far.
            return !Der.read("its basic constraints", value, BasicConstraints::getInstance)
                    .isCA();
        } else if (oid.equals(Extension.keyUsage)) {
            return value.equals(Der.write(new KeyUsage(KeyUsage.digitalSignature)));
        }
        // These grant nothing, and the CA writes its own. Some clients always send the list of alternative names, empty
        // if they have none.
        return oid.equals(Extension.subjectKeyIdentifier)
                || oid.equals(Extension.cRLDistributionPoints)
                || (oid.equals(Extension.subjectAlternativeName) && value.equals(Der.write(new DERSequence())));
    }
}
