package org.vesper.stir.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vesper.stir.TestPki.ALICE;
import static org.vesper.stir.TestPki.CLOCK;
import static org.vesper.stir.TestPki.NOW;
import static org.vesper.stir.TestPki.X5U;
import static org.vesper.stir.TestPki.authority;
import static org.vesper.stir.TestPki.call;
import static org.vesper.stir.TestPki.draft;
import static org.vesper.stir.TestPki.json;
import static org.vesper.stir.TestPki.numbers;
import static org.vesper.stir.TestPki.reasons;

import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.bouncycastle.asn1.DERSequence;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.Extensions;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.cert.X509v2CRLBuilder;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vesper.stir.Holder;
import org.vesper.stir.TestPki;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.certificate.CertificateDraft;
import org.vesper.stir.certificate.Revocations;
import org.vesper.stir.certificate.StirExtension;
import org.vesper.stir.certificate.TnAuthList;
import org.vesper.stir.constraint.ClaimConstraints;
import org.vesper.stir.constraint.ClaimVerdict;
import org.vesper.stir.constraint.VettedClaims;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Der;
import org.vesper.stir.number.NumberRange;

class CertificateRulesTest {
    private final TestPki pki = new TestPki();
    private final SoftwareKey key = SoftwareKey.generate();
    private final CertificateDraft draft = draft("CN=Alice", key, numbers(ALICE));

    private VerificationRequest.Builder callWith(Certificate... chain) {
        return call(new Holder(key, List.of(chain), X5U, VettedClaims.NONE).forge("{}", "{}"));
    }

    private List<String> judge(
            TrustAnchors anchors, VerifierPolicy.Builder policy, VerificationRequest.Builder request) {
        return reasons(new CallVerifier(anchors, policy.build(), Repository.OFFLINE, CLOCK)
                .verify(request.build())
                .join());
    }

    @Test
    void x5uIsNeverFetchedWhenThereIsAnX5c() {
        assertThat(reasons(pki.verify(callWith(pki.logged(draft, NOW, pki.logKey), pki.issuer))))
                .containsExactly("valid");
        assertThat(reasons(pki.verify(callWith(pki.logged(draft, NOW, pki.logKey)))))
                .containsExactly("untrusted-certificate");
        assertThat(pki.repository.asked).isEmpty();
    }

    @Test
    void aStaleTokenCausesNoFetch() {
        assertThat(reasons(pki.verify(call(pki.carrier("123A").forge("{'x5c':null}", "{'iat':1}")))))
                .containsExactly("stale");
        assertThat(pki.repository.asked).isEmpty();
    }

    @Test
    void aWarmCacheDoesNotSupplyAMissingIssuer() {
        CallVerifier verifier = pki.verifier(VerifierPolicy.builder());
        Certificate leaf = pki.logged(draft, NOW, pki.logKey);
        assertThat(verifier.verify(callWith(leaf, pki.issuer).build()).join().verified())
                .isTrue();
        assertThat(verifier.verify(callWith(leaf).build()).join().verified()).isFalse();
    }

    @Test
    void aCachedCertificateStillExpires() {
        AtomicReference<Instant> now = new AtomicReference<>(NOW);
        InstantSource source = now::get;
        CallVerifier verifier = new CallVerifier(
                TrustAnchors.of(List.of(pki.root), List.of(pki.logKey.publicKey()), Revocations.NONE),
                VerifierPolicy.builder().freshness(Duration.ofDays(1)).build(),
                Repository.OFFLINE,
                source.withZone(ZoneOffset.UTC));
        VerificationRequest request =
                callWith(pki.logged(draft, NOW, pki.logKey), pki.issuer).build();
        now.set(NOW.plusSeconds(3600));
        assertThat(reasons(verifier.verify(request).join())).containsExactly("valid");
        now.set(NOW.plusSeconds(3601));
        assertThat(reasons(verifier.verify(request).join())).containsExactly("certificate-expired");
    }

    @Test
    void aRenewedIssuerIsFoundBesideItsExpiredTwin() {
        Certificate expired = CertificateDraft.authority(
                        new X500Name("CN=Issuer"),
                        pki.issuerKey.publicKey(),
                        0,
                        NOW.minusSeconds(90_000),
                        NOW.minusSeconds(80_000))
                .sign(pki.root, pki.rootKey);
        Certificate leaf = pki.logged(draft, NOW, pki.logKey);
        assertThat(reasons(pki.verify(callWith(leaf, expired)))).containsExactly("certificate-expired");
        assertThat(reasons(pki.verify(callWith(leaf, expired, pki.issuer)))).containsExactly("valid");
    }

    @Test
    void anIssuerCannotMakeAuthoritiesBeyondItsDepth() {
        SoftwareKey subKey = SoftwareKey.generate();
        Certificate sub = authority("CN=Sub", subKey, 0).sign(pki.issuer, pki.issuerKey);
        Certificate leaf = draft("CN=Carrier", key, TnAuthList.ofSpc("123A")).sign(sub, subKey);
        assertThat(reasons(pki.verify(callWith(leaf, sub, pki.issuer)))).containsExactly("untrusted-certificate");
    }

    @Test
    void anAncestorWithAnUnreadableListAuthorisesNothing() {
        Certificate broken = authority("CN=Issuer", pki.issuerKey, 0)
                .with(StirExtension.TN_AUTH_LIST, Der.write(new DERSequence()))
                .sign(pki.root, pki.rootKey);
        assertThat(reasons(pki.verify(callWith(pki.logged(draft, NOW, pki.logKey), broken))))
                .containsExactly("number-not-authorized");
    }

    @Test
    void anSctMayBeSixtySecondsAheadAndNoMore() {
        assertThat(reasons(pki.verify(callWith(pki.logged(draft, NOW.plusSeconds(60), pki.logKey), pki.issuer))))
                .containsExactly("valid");
        assertThat(reasons(pki.verify(callWith(pki.logged(draft, NOW.plusSeconds(61), pki.logKey), pki.issuer))))
                .containsExactly("not-logged");
    }

    @Test
    void requiredSctsMustComeFromDifferentLogs() {
        SoftwareKey second = SoftwareKey.generate();
        TrustAnchors anchors = TrustAnchors.of(
                List.of(pki.root), List.of(pki.logKey.publicKey(), second.publicKey()), Revocations.NONE);
        VerifierPolicy.Builder two = VerifierPolicy.builder().requiredScts(2);
        assertThat(judge(anchors, two, callWith(pki.logged(draft, NOW, pki.logKey, pki.logKey), pki.issuer)))
                .containsExactly("not-logged");
        assertThat(judge(anchors, two, callWith(pki.logged(draft, NOW, pki.logKey, second), pki.issuer)))
                .containsExactly("valid");
    }

    @Test
    void anUnloggedCertificateCanBeAllowedButItsClaimsAreNotVetted() {
        Bytes constraints = VettedClaims.pin(json("{'crn':'Card check'}"), Map.of())
                .constraints()
                .der();
        Certificate leaf = draft.with(StirExtension.ENHANCED_CLAIM_CONSTRAINTS, constraints)
                .sign(pki.issuer, pki.issuerKey);
        String identity =
                new Holder(key, List.of(leaf, pki.issuer), X5U, VettedClaims.NONE).forge("{}", "{'crn':'Card check'}");
        Verdict verdict = pki.verify(VerifierPolicy.builder().allowUnlogged(true), call(identity));
        assertThat(verdict.passports().get(0).claims().get("crn").status()).isEqualTo(ClaimVerdict.Status.UNVETTED);
    }

    @Test
    void theLifetimeCapIsASetting() {
        Certificate leaf = pki.logged(draft, NOW, pki.logKey);
        assertThat(reasons(pki.verify(
                        VerifierPolicy.builder().maxLifetime(Duration.ofHours(2)), callWith(leaf, pki.issuer))))
                .containsExactly("valid");
        assertThat(reasons(pki.verify(
                        VerifierPolicy.builder().maxLifetime(Duration.ofSeconds(7199)), callWith(leaf, pki.issuer))))
                .containsExactly("certificate-profile");
    }

    @Test
    void voidConstraintsCountAsAbsent() {
        Holder holder = pki.entity(
                "a", ALICE, VettedClaims.NONE, new ClaimConstraints(List.of("crn"), List.of(), List.of("iat")));
        assertThat(reasons(pki.verify(call(holder.forge("{}", "{}"), holder.forge("{}", "{'crn':'x'}")))))
                .containsExactly("valid", "constraint-violated");
    }

    @Test
    void nothingIsTrustedOnceTheTrustListHasExpired() {
        TrustAnchors expired =
                new TrustAnchors(List.of(pki.root), List.of(pki.logKey.publicKey()), Revocations.NONE, NOW);
        assertThat(judge(expired, VerifierPolicy.builder(), callWith(pki.logged(draft, NOW, pki.logKey), pki.issuer)))
                .containsExactly("untrusted-certificate");
    }

    @ParameterizedTest
    @CsvSource({
        "CN=Issuer, , leaf, certificate-revoked",
        "CN=Policy Administrator, CN=Issuer, leaf, certificate-revoked",
        "CN=Policy Administrator, CN=Other, leaf, valid",
        "CN=Other, , leaf, valid",
        "CN=Root, , issuer, certificate-revoked"
    })
    void aCrlRevokesByIssuerAndSerial(String crlIssuer, String entryIssuer, String which, String outcome)
            throws Exception {
        Certificate leaf = pki.logged(draft, NOW, pki.logKey);
        BigInteger serial = (which.equals("leaf") ? leaf : pki.issuer).toJava().getSerialNumber();
        Extensions indirect = entryIssuer == null
                ? null
                : new Extensions(Extension.create(
                        Extension.certificateIssuer,
                        true,
                        new GeneralNames(new GeneralName(new X500Name(entryIssuer)))));
        byte[] crl = new X509v2CRLBuilder(new X500Name(crlIssuer), Date.from(NOW))
                .addCRLEntry(serial, Date.from(NOW), indirect)
                .build(new JcaContentSignerBuilder("SHA256withECDSA")
                        .build(key.toJava().getPrivate()))
                .getEncoded();
        TrustAnchors anchors = TrustAnchors.of(
                List.of(pki.root),
                List.of(pki.logKey.publicKey()),
                new Revocations(Revocations.readCrls(Bytes.of(crl))));
        assertThat(judge(anchors, VerifierPolicy.builder(), callWith(leaf, pki.issuer)))
                .containsExactly(outcome);
    }

    @Test
    void eachLimitIsRefusedByName() {
        Certificate[] nine = Collections.nCopies(9, pki.issuer).toArray(Certificate[]::new);
        assertThat(pki.verify(callWith(nine)).passports().get(0).detail()).contains("limit is 1 to 8");
        assertThat(pki.verify(call("x".repeat(32 * 1024 + 1)))
                        .passports()
                        .get(0)
                        .detail())
                .contains("limit of 32768");
        assertThatThrownBy(() -> pki.verify(call(Collections.nCopies(17, "x").toArray(String[]::new))))
                .hasMessageContaining("at most 16");
        assertThatThrownBy(() -> TnAuthList.ofNumbers(Collections.nCopies(1001, NumberRange.single(ALICE))))
                .hasMessageContaining("1 to 1000 entries");
    }
}
