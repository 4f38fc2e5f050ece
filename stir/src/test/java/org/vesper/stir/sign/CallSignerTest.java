package org.vesper.stir.sign;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vesper.stir.TestPki.ALICE;
import static org.vesper.stir.TestPki.BOB;
import static org.vesper.stir.TestPki.CAROL;
import static org.vesper.stir.TestPki.CLOCK;
import static org.vesper.stir.TestPki.X5U;
import static org.vesper.stir.TestPki.draft;
import static org.vesper.stir.TestPki.json;
import static org.vesper.stir.TestPki.numbers;

import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.vesper.stir.Holder;
import org.vesper.stir.TestPki;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.constraint.PrivacyMode;
import org.vesper.stir.constraint.VettedClaims;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.number.Address;
import org.vesper.stir.passport.IdentityHeader;
import org.vesper.stir.passport.Passport;
import org.vesper.stir.verify.Reason;

class CallSignerTest {
    private static final Assertion CALLING = new Assertion.Calling();

    private final TestPki pki = new TestPki();
    private final Holder alice = pki.entity(
            ALICE,
            VettedClaims.pin(
                    json("{'rcd':{'nam':'Harbor Bank'},'crn':'Card check'}"), Map.of("crn", PrivacyMode.COMMIT)));

    private static Reason refusal(Callable<?> signing) throws Exception {
        try {
            signing.call();
            return null;
        } catch (SigningRefusedException e) {
            return e.reason();
        }
    }

    private static String part(String identity, int index) {
        return new String(
                Bytes.fromBase64Url(IdentityHeader.parse(identity).token().split("\\.", -1)[index])
                        .toArray(),
                UTF_8);
    }

    @Test
    void aDelegateSendsX5cWithoutTheRootAndAnInfoEqualToX5u() throws Exception {
        String identity = new Holder(
                        alice.key(), List.of(alice.chain().get(0), pki.issuer, pki.root), X5U, alice.vetted())
                .sign(CALLING);
        assertThat(identity).endsWith(";info=<" + X5U + ">;alg=ES256;ppt=rcd");
        assertThat(Passport.parse(identity).x5u()).isEqualTo(X5U.toString());
        assertThat(Passport.parse(identity).x5c())
                .contains(List.of(
                        alice.chain().get(0).der().base64(), pki.issuer.der().base64()));
    }

    @Test
    void aCarrierSendsOnlyX5uAndItsClaimsInLexicographicOrder() throws Exception {
        UUID origid = UUID.randomUUID();
        CallToSign call = new CallToSign(
                Address.parse("+1 202 555 0101"),
                Stream.of(CAROL, "sip:b@b.example", BOB).map(Address::parse).toList(),
                List.of(),
                Json.object());
        String identity = pki.carrier("123A").sign(call, new Assertion.Attesting("B", origid));
        assertThat(part(identity, 0).replace('"', '\''))
                .isEqualTo("{'alg':'ES256','ppt':'shaken','typ':'passport','x5u':'https://carrier.example/123A.pem'}");
        assertThat(part(identity, 1).replace('"', '\''))
                .isEqualTo(
                        "{'attest':'B','dest':{'tn':['12155550131','13125550144'],'uri':['sip:b@b.example']},'iat':1798804800,'orig':{'tn':'12025550101'},'origid':'"
                                + origid + "'}");
    }

    @Test
    void refusesWhatAVerifierWould() throws Exception {
        CallToSign call = CallToSign.between(ALICE, BOB);
        Holder carrier = pki.carrier("123A");
        assertThat(refusal(() -> alice.sign(CallToSign.between(CAROL, BOB), CALLING)))
                .isEqualTo(Reason.NUMBER_NOT_AUTHORIZED);
        assertThat(refusal(() -> alice.sign(call, new Assertion.Answering(200))))
                .isEqualTo(Reason.NUMBER_NOT_AUTHORIZED);
        assertThat(refusal(() -> alice.sign(call, new Assertion.Diverting(Address.parse(CAROL)))))
                .isEqualTo(Reason.NUMBER_NOT_AUTHORIZED);
        assertThat(refusal(() -> carrier.sign(CallToSign.between("sip:a@a.example", BOB), CALLING)))
                .isEqualTo(Reason.NUMBER_NOT_AUTHORIZED);
        assertThat(refusal(() -> alice.sign(CallToSign.between(ALICE, "nobody"), CALLING)))
                .isEqualTo(Reason.MALFORMED);
        assertThat(refusal(() -> alice.sign(call.with(json("{'rcd':{'nam':'Other Bank'}}")), CALLING)))
                .isEqualTo(Reason.CONSTRAINT_VIOLATED);
        assertThat(refusal(() -> alice.sign(call.with(json("{'crn':'You won'}")), CALLING)))
                .isEqualTo(Reason.CONSTRAINT_VIOLATED);
        assertThat(refusal(() -> alice.sign(call.with(json("{'iat':1}")), CALLING)))
                .isEqualTo(Reason.INVALID_CLAIM);
        assertThat(refusal(() -> alice.sign(call, new Assertion.Attesting("A", UUID.randomUUID()))))
                .isEqualTo(Reason.CERTIFICATE_PROFILE);
        assertThat(refusal(() -> carrier.sign(new Assertion.Answering(200)))).isEqualTo(Reason.CERTIFICATE_PROFILE);
        assertThat(refusal(() -> carrier.sign(new Assertion.Attesting("D", UUID.randomUUID()))))
                .isEqualTo(Reason.INVALID_CLAIM);
        assertThat(refusal(
                        () -> carrier.sign(call.with(json("{'crn':'x'}")), new Assertion.Describing("Somebody Else"))))
                .isEqualTo(Reason.INVALID_CLAIM);
        assertThat(refusal(() -> carrier.sign(call.with(Json.object().put("crn", "x".repeat(30_000))), CALLING)))
                .isEqualTo(Reason.MALFORMED);
        CallSigner later = new CallSigner(
                alice.key(), alice.chain(), X5U, alice.vetted(), Clock.offset(CLOCK, Duration.ofSeconds(3601)));
        assertThat(refusal(() -> later.sign(call, CALLING))).isEqualTo(Reason.CERTIFICATE_EXPIRED);
    }

    @Test
    void aCommittedValueNeverGoesOnTheWireEvenOnRequest() throws Exception {
        assertThat(part(alice.sign(CALLING), 1)).contains("Harbor Bank").doesNotContain("Card check");
        assertThatThrownBy(() -> alice.sign(CallToSign.between(ALICE, BOB).with(json("{'crn':'Card check'}")), CALLING))
                .hasMessageContaining("crn is private");
    }

    @Test
    void takesNeitherAnUnloggedCertificateNorAnotherKeys() {
        Certificate unlogged = draft("CN=Alice", alice.key(), numbers(ALICE)).sign(pki.issuer, pki.issuerKey);
        assertThatThrownBy(() -> new CallSigner(alice.key(), List.of(unlogged), X5U, VettedClaims.NONE, CLOCK))
                .hasMessageContaining("no embedded SCT");
        assertThatThrownBy(() -> new CallSigner(SoftwareKey.generate(), alice.chain(), X5U, VettedClaims.NONE, CLOCK))
                .hasMessageContaining("not the certificate of this key");
    }
}
