package org.vesper.ca.issuance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.bouncycastle.asn1.x500.X500Name;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.vesper.ca.issuer.Issuer;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.certificate.CertificateDraft;
import org.vesper.stir.certificate.DelegateSubject;
import org.vesper.stir.certificate.StirExtension;
import org.vesper.stir.certificate.TnAuthList;
import org.vesper.stir.constraint.ClaimConstraints;
import org.vesper.stir.constraint.VettedClaims;
import org.vesper.stir.crypto.SigningKey;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.crypto.VerifyingKey;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.transparency.LogEntry;
import org.vesper.stir.transparency.LoggedCertificate;
import org.vesper.stir.transparency.Sct;
import org.vesper.stir.trust.AuthorityToken;
import org.vesper.stir.trust.TokenRefusedException;
import org.vesper.stir.trust.TokenValidator;
import org.vesper.stir.trust.TrustList;

/** Each draft here is one that a mistake in {@link Profiles} could make. None may reach the issuer's key. */
class LintedDraftTest {
    private static final Instant NOW = Instant.parse("2027-01-01T12:00:00Z");
    private static final Instant END = NOW.plus(Duration.ofDays(1));
    private static final Bytes SCOPE =
            TnAuthList.ofNumbers(List.of(NumberRange.single("12025550101"))).der();
    private static final Bytes NO_CLAIMS = VettedClaims.NONE.constraints().der();
    private static final VerifyingKey KEY = SoftwareKey.generate().publicKey();
    private static final X500Name SUBJECT = DelegateSubject.of("e-1", SCOPE);

    private final SoftwareKey issuerKey = SoftwareKey.generate();
    private final AtomicInteger signatures = new AtomicInteger();
    private final Issuer issuer = new Issuer(
            "1",
            CertificateDraft.authority(
                            new X500Name("CN=Issuer"), issuerKey.publicKey(), 0, NOW, NOW.plus(Duration.ofDays(30)))
                    .selfSign(issuerKey),
            new SigningKey() {
                @Override
                public VerifyingKey publicKey() {
                    return issuerKey.publicKey();
                }

                @Override
                public Bytes signDer(Bytes message) {
                    signatures.incrementAndGet();
                    return issuerKey.signDer(message);
                }
            },
            URI.create("https://ca.example/crl"));

    private static Application application() throws TokenRefusedException {
        SoftwareKey respOrg = SoftwareKey.generate();
        TrustList trust = new TrustList(
                1,
                0,
                END.getEpochSecond(),
                List.of(),
                List.of(),
                List.of(),
                List.of(new TrustList.RespOrg(
                        "numbers",
                        URI.create("https://numbers.example"),
                        List.of(respOrg.publicKey()),
                        List.of(new NumberRange("12025550100", 100)))),
                List.of(),
                Set.of());
        String token = AuthorityToken.issue(
                        "numbers", "e-1", AuthorityToken.Atc.of(AuthorityToken.TN_AUTH_LIST, SCOPE, KEY), NOW)
                .vettedUntil(END)
                .sign(respOrg);
        return new Application(
                "account",
                Entitlement.of(
                        new TokenValidator(trust, NOW).validate(AuthorityToken.TN_AUTH_LIST, token), Optional.empty()),
                KEY,
                new Validity(NOW, END));
    }

    private static CertificateDraft draft(VerifyingKey key, Bytes scope, Instant end, Bytes constraints) {
        return CertificateDraft.signer(SUBJECT, key, scope, NOW, end)
                .with(StirExtension.ENHANCED_CLAIM_CONSTRAINTS, constraints);
    }

    static Stream<Arguments> mistakes() {
        return Map.of(
                        "TNAuthList is not the token's",
                                draft(
                                        KEY,
                                        TnAuthList.ofNumbers(List.of(new NumberRange("12025550101", 2)))
                                                .der(),
                                        END,
                                        NO_CLAIMS),
                        "key is not the CSR's", draft(SoftwareKey.generate().publicKey(), SCOPE, END, NO_CLAIMS),
                        "outlasts its vetting", draft(KEY, SCOPE, END.plusSeconds(1), NO_CLAIMS),
                        "over 7 days",
                                draft(KEY, SCOPE, NOW.plus(Duration.ofDays(7)).plusSeconds(1), NO_CLAIMS),
                        "outlasts its issuer's", draft(KEY, SCOPE, NOW.plus(Duration.ofDays(31)), NO_CLAIMS),
                        "no token vouches for",
                                draft(
                                        KEY,
                                        SCOPE,
                                        END,
                                        new ClaimConstraints(List.of(), List.of(), List.of("crn")).der()),
                        "missing or void", CertificateDraft.signer(SUBJECT, KEY, SCOPE, NOW, END),
                        "outside the profile",
                                draft(KEY, SCOPE, END, NO_CLAIMS).with(StirExtension.SCT_LIST, NO_CLAIMS),
                        "a CA certificate",
                                CertificateDraft.authority(SUBJECT, KEY, 0, NOW, END)
                                        .with(StirExtension.TN_AUTH_LIST, SCOPE))
                .entrySet()
                .stream()
                .map(mistake -> Arguments.of(mistake.getKey(), mistake.getValue()));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("mistakes")
    void aMistakeIsFoundBeforeAnythingIsSigned(String finding, CertificateDraft draft) {
        assertThatThrownBy(() -> LintedDraft.of(draft, application(), issuer)).hasMessageContaining(finding);
        assertThat(signatures).hasValue(0);
    }

    @Test
    void aCertificateIsSignedOnlyIfItCorrespondsToThePrecertificate() throws Exception {
        LintedDraft linted = LintedDraft.of(draft(KEY, SCOPE, END, NO_CLAIMS), application(), issuer);
        Certificate precertificate = linted.signPrecertificate();
        Certificate another =
                draft(KEY, SCOPE, END, NO_CLAIMS).asPrecertificate().sign(issuer.certificate(), issuerKey);
        List<Sct> scts =
                List.of(Sct.sign(LogEntry.ofPrecertificate(precertificate, issuer.certificate()), 1, issuerKey));

        assertThatThrownBy(() -> linted.signCertificate(another, scts)).hasMessageContaining("does not correspond");
        assertThat(signatures).hasValue(1);
        assertThat(LoggedCertificate.idOf(linted.signCertificate(precertificate, scts)))
                .isEqualTo(LoggedCertificate.idOf(precertificate));
    }
}
