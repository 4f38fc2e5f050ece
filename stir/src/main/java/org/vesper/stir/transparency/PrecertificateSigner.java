package org.vesper.stir.transparency;

import static java.util.Objects.requireNonNullElse;

import java.security.cert.CertificateException;
import java.util.List;
import java.util.stream.Stream;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1Sequence;
import org.bouncycastle.asn1.DERSequence;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.Extensions;
import org.bouncycastle.asn1.x509.TBSCertificate;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.encoding.UnreadableException;

/** A certificate with which a CA has another key sign its precertificates (RFC 6962 section 3.1). */
final class PrecertificateSigner {
    private static final String PURPOSE = "1.3.6.1.4.1.11129.2.4.4";
    private static final int ISSUER_FIELD = 3;

    private PrecertificateSigner() {}

    static boolean is(Certificate certificate) {
        try {
            return requireNonNullElse(certificate.toJava().getExtendedKeyUsage(), List.of())
                    .contains(PURPOSE);
        } catch (CertificateException e) {
            throw new UnreadableException("the issuer's extended key usage is unreadable", e);
        }
    }

    /** The body as the CA above the signer will issue it, with that CA's name and key identifier (section 3.2). */
    static TBSCertificate reissued(TBSCertificate body, Certificate signer) {
        Extension link = Extensions.getExtension(signer.toBeSigned().getExtensions(), Extension.authorityKeyIdentifier);
        ASN1Encodable[] fields = ASN1Sequence.getInstance(body).toArray();
        fields[ISSUER_FIELD] = signer.toBeSigned().getIssuer();
        return TBSCertificate.getInstance(LogEntry.withExtensions(new DERSequence(fields), extension -> {
            if (!extension.getExtnId().equals(Extension.authorityKeyIdentifier)) {
                return Stream.of(extension);
            } else if (link == null) {
                throw new UnreadableException(
                        "the precertificate has an authority key identifier, and its signer has none");
            }
            return Stream.of(new Extension(extension.getExtnId(), extension.isCritical(), link.getExtnValue()));
        }));
    }
}
