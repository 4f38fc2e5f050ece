package org.vesper.ca.issuance;

import java.math.BigInteger;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.x509.Extension;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.certificate.Profile;
import org.vesper.stir.certificate.SignerCertificate;
import org.vesper.stir.certificate.StirExtension;
import org.vesper.stir.constraint.VettedClaims;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.UnreadableException;
import org.vesper.stir.trust.AuthorityToken;
import org.vesper.stir.verify.VerifierPolicy;

/**
 * Reads a certificate back as a verifier would, and compares it with the tokens. It shares no code with {@link Profiles},
 * so that one mistake cannot be in both.
 */
final class Lint {
    private static final Set<String> CRITICAL = Set.of(Extension.basicConstraints.getId(), Extension.keyUsage.getId());
    private static final Set<String> OTHER = Stream.of(
                    Extension.subjectKeyIdentifier,
                    Extension.authorityKeyIdentifier,
                    Extension.cRLDistributionPoints,
                    Extension.certificatePolicies,
                    StirExtension.TN_AUTH_LIST.oid(),
                    StirExtension.ENHANCED_CLAIM_CONSTRAINTS.oid())
            .map(ASN1ObjectIdentifier::getId)
            .collect(Collectors.toUnmodifiableSet());

    private final List<String> findings = new ArrayList<>();

    private Lint() {}

    /** What is wrong; nothing if the certificate may be signed. */
    static List<String> of(Certificate lintCertificate, Application application, Certificate issuer) {
        Lint lint = new Lint();
        try {
            lint.form(lintCertificate, issuer);
            lint.content(new SignerCertificate(lintCertificate), application);
        } catch (UnreadableException e) {
            lint.findings.add(String.valueOf(e.getMessage()));
        }
        return lint.findings;
    }

    private void form(Certificate lintCertificate, Certificate issuer) {
        X509Certificate parsed = lintCertificate.toJava();
        BigInteger serial = parsed.getSerialNumber();
        require(
                serial.signum() > 0 && serial.bitLength() >= 64 && serial.bitLength() < 160,
                "its serial is not 64 to 159 bits");
        require(
                parsed.getIssuerX500Principal().equals(issuer.toJava().getSubjectX500Principal()),
                "it names another issuer");
        require(
                lintCertificate.notBefore().isBefore(lintCertificate.notAfter())
                        && !lintCertificate.notAfter().isAfter(issuer.notAfter()),
                "its validity is empty, or outlasts its issuer's");
        require(
                CRITICAL.equals(parsed.getCriticalExtensionOIDs())
                        && OTHER.containsAll(parsed.getNonCriticalExtensionOIDs()),
                "it has an extension outside the profile");
        require(
                lintCertificate.keyIdentifier().isPresent()
                        && lintCertificate.issuerKeyIdentifier().equals(issuer.keyIdentifier()),
                "its key identifiers are missing or wrong");
        require(
                IntStream.range(1, parsed.getKeyUsage().length).noneMatch(bit -> parsed.getKeyUsage()[bit]),
                "it has a key usage beside digitalSignature");
    }

    private void content(SignerCertificate signer, Application application) {
        Certificate lintCertificate = signer.certificate();
        Function<String, Optional<Bytes>> vouched = type -> application.entitlement().tokens().stream()
                .filter(token -> token.atc().tktype().equals(type))
                .map(token -> token.atc().value())
                .findFirst();
        Optional<Bytes> constraints = lintCertificate.extension(StirExtension.ENHANCED_CLAIM_CONSTRAINTS);
        require(signer.key().equals(application.key()), "its key is not the CSR's");
        require(
                lintCertificate
                        .extension(StirExtension.TN_AUTH_LIST)
                        .equals(vouched.apply(AuthorityToken.TN_AUTH_LIST)),
                "its TNAuthList is not the token's");
        require(
                application.entitlement().tokens().stream()
                        .flatMap(token -> token.vettedUntil().stream())
                        .noneMatch(lintCertificate.notAfter()::isAfter),
                "it outlasts its vetting");
        if (signer.profile() == Profile.SHAKEN) {
            require(
                    signer.scope().spcs().size() == 1 && constraints.isEmpty(),
                    "a carrier's certificate has one SPC and no constraints");
            return;
        }
        require(signer.scope().spcs().isEmpty(), "it has both numbers and an SPC");
        require(
                Duration.between(lintCertificate.notBefore(), lintCertificate.notAfter())
                                .compareTo(VerifierPolicy.MAX_DELEGATE_LIFETIME)
                        <= 0,
                "it is valid for over 7 days");
        require(
                lintCertificate
                        .claimConstraints()
                        .filter(read -> !read.isVoid())
                        .isPresent(),
                "its constraints are missing or void");
        Optional<Bytes> vetted = vouched.apply(AuthorityToken.CLAIM_CONSTRAINTS);
        require(
                vetted.isPresent()
                        ? vetted.equals(constraints)
                        : lintCertificate
                                .claimConstraints()
                                .filter(read -> read.mustExclude().containsAll(VettedClaims.EXCLUDED_UNLESS_VETTED))
                                .isPresent(),
                "it allows claims that no token vouches for");
    }

    private void require(boolean holds, String otherwise) {
        if (!holds) {
            findings.add(otherwise);
        }
    }
}
