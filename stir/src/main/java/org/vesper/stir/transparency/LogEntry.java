package org.vesper.stir.transparency;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1EncodableVector;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.ASN1Sequence;
import org.bouncycastle.asn1.ASN1TaggedObject;
import org.bouncycastle.asn1.DERSequence;
import org.bouncycastle.asn1.DERTaggedObject;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.TBSCertificate;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.certificate.StirExtension;
import org.vesper.stir.crypto.Hash;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Der;

/** What a log promises to hold for one certificate or precertificate (RFC 6962 sections 3.1 to 3.4). */
public final class LogEntry {
    static final int X509_ENTRY = 0;
    static final int PRECERT_ENTRY = 1;
    private static final int EXTENSIONS_TAG = 3;

    private final Bytes typeAndContent;

    private LogEntry(Bytes typeAndContent) {
        this.typeAndContent = typeAndContent;
    }

    public static LogEntry ofCertificate(Certificate certificate) {
        return new LogEntry(new TlsWriter()
                .number(2, X509_ENTRY)
                .vector(3, certificate.der())
                .bytes());
    }

    /** The same entry comes from a precertificate and from the certificate that embeds its SCTs. */
    public static LogEntry ofPrecertificate(Certificate certificate, Certificate issuer) {
        return ofPrecertificate(certificate.toBeSigned(), issuer);
    }

    /** For a submitted path, which starts with the certificate or precertificate and ends with a root. */
    public static LogEntry ofPath(List<Certificate> path) {
        Certificate first = path.get(0);
        if (!first.isPrecertificate()) {
            return ofCertificate(first);
        }
        return path.size() > 2 && PrecertificateSigner.is(path.get(1))
                ? ofPrecertificate(PrecertificateSigner.reissued(first.toBeSigned(), path.get(1)), path.get(2))
                : ofPrecertificate(first, path.get(1));
    }

    private static LogEntry ofPrecertificate(TBSCertificate body, Certificate issuer) {
        return new LogEntry(new TlsWriter()
                .number(2, PRECERT_ENTRY)
                .fixed(Hash.sha256(issuer.publicKey()))
                .vector(3, withoutLogExtensions(body))
                .bytes());
    }

    /** The {@code extra_data} of section 4.6, from a path that starts with the logged certificate. */
    public static Bytes extraData(List<Certificate> path) {
        TlsWriter issuers = new TlsWriter();
        path.stream().skip(1).forEach(issuer -> issuers.vector(3, issuer.der()));
        TlsWriter out = new TlsWriter();
        if (path.get(0).isPrecertificate()) {
            out.vector(3, path.get(0).der());
        }
        return out.vector(3, issuers.bytes()).bytes();
    }

    /** Equal for two submissions of one certificate, whenever they are made. */
    public Bytes identity() {
        return Hash.sha256(typeAndContent);
    }

    /** The MerkleTreeLeaf. Version 1 gives it the very bytes that an SCT signs. */
    public Bytes leaf(long timestamp, Bytes extensions) {
        return new TlsWriter()
                .number(2, 0)
                .number(8, timestamp)
                .fixed(typeAndContent)
                .vector(2, extensions)
                .bytes();
    }

    static Bytes withoutLogExtensions(TBSCertificate body) {
        Set<ASN1ObjectIdentifier> added =
                Set.of(StirExtension.PRECERTIFICATE_POISON.oid(), StirExtension.SCT_LIST.oid());
        return Der.write(withExtensions(
                body, extension -> added.contains(extension.getExtnId()) ? Stream.empty() : Stream.of(extension)));
    }

    static ASN1Sequence withExtensions(ASN1Encodable body, Function<Extension, Stream<Extension>> replacement) {
        ASN1EncodableVector fields = new ASN1EncodableVector();
        for (ASN1Encodable field : ASN1Sequence.getInstance(body)) {
            if (field instanceof ASN1TaggedObject tagged && tagged.hasContextTag(EXTENSIONS_TAG)) {
                ASN1Sequence kept = Der.sequence(
                        Arrays.stream(ASN1Sequence.getInstance(tagged, true).toArray())
                                .map(Extension::getInstance)
                                .flatMap(replacement));
                fields.add(new DERTaggedObject(true, EXTENSIONS_TAG, kept));
            } else {
                fields.add(field);
            }
        }
        return new DERSequence(fields);
    }
}
