package org.vesper.stir.transparency;

import java.math.BigInteger;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bouncycastle.asn1.ASN1Primitive;
import org.bouncycastle.asn1.x509.AuthorityKeyIdentifier;
import org.bouncycastle.asn1.x509.Extensions;
import org.bouncycastle.asn1.x509.TBSCertificate;
import org.jspecify.annotations.Nullable;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.certificate.DelegateSubject;
import org.vesper.stir.certificate.StirExtension;
import org.vesper.stir.certificate.TnAuthList;
import org.vesper.stir.constraint.ClaimConstraints;
import org.vesper.stir.crypto.Hash;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Der;
import org.vesper.stir.encoding.UnreadableException;
import org.vesper.stir.number.NumberRange;

/**
 * What a log's leaf says about a certificate or a precertificate. It comes from the leaf alone, since the chain that a
 * log serves beside it is not covered by the tree.
 *
 * @param id the same for a precertificate and its certificate, in every log
 * @param subjectKey the SHA-256 of the SubjectPublicKeyInfo
 * @param scope the DER of the TNAuthList
 * @param constraints those of either extension, and of both if it has both
 */
public record LoggedCertificate(
        Bytes id,
        Instant loggedAt,
        String issuer,
        BigInteger serial,
        List<String> holderMarks,
        Bytes subjectKey,
        Instant notBefore,
        Instant notAfter,
        @Nullable Bytes scope,
        List<ClaimConstraints> constraints) {

    private static final Instant END_OF_X509 = Instant.parse("9999-12-31T23:59:59Z");

    /** Reads a MerkleTreeLeaf (RFC 6962 section 3.4). */
    public static LoggedCertificate fromLeaf(Bytes leaf) {
        return read(leaf, LoggedCertificate::of);
    }

    /** The authority key identifier of the certificate in a leaf, if it has one. */
    public static Optional<Bytes> issuerKeyIdIn(Bytes leaf) {
        return read(
                leaf,
                (body, loggedAt) -> Optional.ofNullable(AuthorityKeyIdentifier.fromExtensions(body.getExtensions()))
                        .map(AuthorityKeyIdentifier::getKeyIdentifierOctets)
                        .map(Bytes::of));
    }

    private static <T> T read(Bytes leaf, BiFunction<TBSCertificate, Instant, T> reader) {
        TlsReader in = new TlsReader(leaf);
        if (in.number(2) != 0) {
            throw new UnreadableException("the leaf is not a timestamped entry of version 1");
        }
        Instant loggedAt = Instant.ofEpochMilli(in.number(8));
        if (loggedAt.isBefore(Instant.EPOCH) || loggedAt.isAfter(END_OF_X509)) {
            throw new UnreadableException("the leaf's time is impossible");
        }
        Function<ASN1Primitive, TBSCertificate> body;
        long type = in.number(2);
        if (type == LogEntry.PRECERT_ENTRY) {
            in.fixed(Hash.SHA_256.length());
            body = TBSCertificate::getInstance;
        } else if (type == LogEntry.X509_ENTRY) {
            body = whole ->
                    org.bouncycastle.asn1.x509.Certificate.getInstance(whole).getTBSCertificate();
        } else {
            throw new UnreadableException("the leaf's entry type is unknown");
        }
        return Der.read("the logged certificate", in.vector(3), value -> reader.apply(body.apply(value), loggedAt));
    }

    public static Bytes idOf(Certificate certificate) {
        return Hash.sha256(LogEntry.withoutLogExtensions(certificate.toBeSigned()));
    }

    public boolean wasIssuedTo(String entity) {
        return scope != null && holderMarks.equals(List.of(DelegateSubject.mark(entity, scope)));
    }

    /** The numbers that it is for; none for a carrier's or a CA's certificate. */
    public List<NumberRange> numbers() {
        return scope == null ? List.of() : TnAuthList.fromDer(scope).numbers();
    }

    private static LoggedCertificate of(TBSCertificate body, Instant loggedAt) {
        Function<StirExtension, Optional<Bytes>> extension =
                wanted -> Optional.ofNullable(Extensions.getExtension(body.getExtensions(), wanted.oid()))
                        .map(found -> Bytes.of(found.getExtnValue().getOctets()));
        Optional<Bytes> scope = extension.apply(StirExtension.TN_AUTH_LIST);
        scope.ifPresent(TnAuthList::fromDer);
        return new LoggedCertificate(
                Hash.sha256(LogEntry.withoutLogExtensions(body)),
                loggedAt,
                body.getIssuer().toString(),
                body.getSerialNumber().getValue(),
                DelegateSubject.marksIn(body.getSubject()),
                Hash.sha256(Der.write(body.getSubjectPublicKeyInfo())),
                body.getStartDate().getDate().toInstant(),
                body.getEndDate().getDate().toInstant(),
                scope.orElse(null),
                Stream.of(StirExtension.CLAIM_CONSTRAINTS, StirExtension.ENHANCED_CLAIM_CONSTRAINTS)
                        .flatMap(kind -> extension.apply(kind).stream())
                        .map(ClaimConstraints::fromDer)
                        .toList());
    }
}
