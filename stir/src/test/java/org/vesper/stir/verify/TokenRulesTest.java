package org.vesper.stir.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vesper.stir.TestPki.ALICE;
import static org.vesper.stir.TestPki.BOB;
import static org.vesper.stir.TestPki.CAROL;
import static org.vesper.stir.TestPki.call;
import static org.vesper.stir.TestPki.reasons;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vesper.stir.Holder;
import org.vesper.stir.TestPki;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.constraint.ClaimVerdict;
import org.vesper.stir.constraint.VettedClaims;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.number.Address;
import org.vesper.stir.number.DiallingPlan;
import org.vesper.stir.passport.MediaKey;
import org.vesper.stir.sign.Assertion;
import org.vesper.stir.sign.CallToSign;

class TokenRulesTest {
    private static final TestPki PKI = new TestPki();
    private static final Holder CARRIER = PKI.carrier("123A");

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'crit':['ppt'],'ppt':'rcd'} | {'crn':'x'}                                          | valid
            {'crit':['exp']}             | {}                                                   | malformed
            {'typ':null}                 | {}                                                   | malformed
            {'ppt':1}                    | {}                                                   | malformed
            {'x5c':'text'}               | {}                                                   | malformed
            {'x5c':[]}                   | {}                                                   | untrusted-certificate
            {'x5c':['AAAA']}             | {}                                                   | untrusted-certificate
            {'x5c':null,'x5u':null}      | {}                                                   | certificate-unavailable
            {}                           | {'iat':1e999}                                        | stale
            {}                           | {'orig':{'tn':'12025550101','uri':'sip:a@a.example'}} | malformed
            {}                           | {'orig':{'uri':'sip:12025550101@a.example'}}         | orig-mismatch
            {}                           | {'dest':{'tn':[]}}                                   | malformed
            {}                           | {'iss':'anyone'}                                     | valid
            {'ppt':'rcd'}                | {}                                                   | invalid-claim
            {}                           | {'crn':['x']}                                        | invalid-claim
            {}                           | {'rcd':{'nam':''}}                                   | valid
            {}                           | {'rcd':{'nam':'x','apn':1}}                          | invalid-claim
            {}                           | {'rcd':{'nam':'x','apn':'12025550199'}}              | valid
            {}                           | {'rcd':{'nam':'x','apn':'+1 202 555 0199'}}          | invalid-claim
            {}                           | {'rcd':{'nam':'x','apn':''}}                         | invalid-claim
            {}                           | {'rcd':{'nam':'x','jcl':'https://a.example/c'}}      | valid
            {}                           | {'rcd':{'nam':'x','jcl':'http://a.example/c'}}       | invalid-claim
            {}                           | {'rcd':{'nam':'x','jcl':'card.json'}}                | invalid-claim
            {}                           | {'rcd':{'nam':'x','jcd':'text'}}                     | invalid-claim
            {}                           | {'rcdi':{}}                                          | invalid-claim
            {}                           | {'rcd':{'nam':'x'},'rcdi':{'/nam':'sha1-AAAA'}}      | invalid-claim
            {}                           | {'mky':[{'alg':'sha-256'}]}                          | invalid-claim
            {'ppt':'div'}                | {}                                                   | invalid-claim
            {'ppt':'shaken'}             | {'attest':'A'}                                       | invalid-claim
            {}  | {'vper':{'id':'i','name':'n','domain':'d','glue':['urn:ietf:spice:glue:lei:1']}} | valid
            {}  | {'vper':{'id':'i','name':'n','domain':'d','glue':['duns:1']}}                    | invalid-claim
            {}  | {'vper':{'id':'i','name':'n','domain':'d','glue':'vesper:hash:sha-256:x'}}       | invalid-claim
            """)
    void judges(String header, String claims, String outcome) {
        assertThat(reasons(PKI.verify(call(CARRIER.forge(header, claims))))).containsExactly(outcome);
    }

    @Test
    void infoMustBeTheTokensX5u() {
        assertThat(reasons(PKI.verify(call(CARRIER.forge("{}", "{}") + ";info=<https://other.example/>"))))
                .containsExactly("malformed");
    }

    @Test
    void theCompactFormIsRefused() {
        assertThat(PKI.verify(call("..c2ln;info=<https://certs.example/>"))
                        .passports()
                        .get(0)
                        .detail())
                .contains("compact form");
    }

    @Test
    void aUriCalleeIsComparedInNormalFormAndAUriCallerNeverPasses() throws Exception {
        String toUri = CARRIER.sign(CallToSign.between(ALICE, "sip:bob@host.example"), new Assertion.Calling());
        assertThat(PKI.verify(VerificationRequest.of(ALICE, "<sip:Bob@HOST.example:5060>", List.of(toUri)))
                        .verified())
                .isTrue();
        String fromUri = CARRIER.forge("{}", "{'orig':{'uri':'sip:alice@host.example'}}");
        assertThat(reasons(PKI.verify(VerificationRequest.of("sip:alice@host.example", BOB, List.of(fromUri)))))
                .containsExactly("number-not-authorized");
    }

    @Test
    void mediaKeysAreComparedWhenTheSdpIsAtHand() throws Exception {
        List<String> offered = List.of("sha-256 4A:AD", "sha-256 02:1a");
        String identity = CARRIER.sign(
                new CallToSign(Address.parse(ALICE), List.of(Address.parse(BOB)), MediaKey.of(offered), Json.object()),
                new Assertion.Calling());
        assertThat(reasons(PKI.verify(call(identity)))).containsExactly("valid");
        assertThat(reasons(PKI.verify(call(identity).fingerprints(List.of("SHA-256 02:1A", "sha-256 4a:ad")))))
                .containsExactly("valid");
        assertThat(reasons(PKI.verify(call(identity).fingerprints(List.of("sha-256 4A:AD", "sha-256 FF:FF")))))
                .containsExactly("invalid-claim");
        assertThat(reasons(PKI.verify(call(identity).fingerprints(List.of())))).containsExactly("invalid-claim");
    }

    @Test
    void attestationLevelsAreASetting() throws Exception {
        UUID origid = UUID.randomUUID();
        String gateway = CARRIER.sign(new Assertion.Attesting("C", origid));
        PassportVerdict passport = PKI.verify(call(gateway)).passports().get(0);
        assertThat(List.of(passport.attest(), passport.origid(), passport.spc()))
                .containsExactly("C", origid.toString(), "123A");
        assertThat(reasons(PKI.verify(VerifierPolicy.builder().attestations(Set.of("A", "B")), call(gateway))))
                .containsExactly("invalid-claim");
    }

    @Test
    void priorityCountsOnlyFromAConfiguredCarrierAndNeverVerifiesTheCaller() throws Exception {
        Assertion priority = new Assertion.Prioritising(List.of("ets.0", "wps.0"));
        Verdict verdict = PKI.verify(
                VerifierPolicy.builder().priorityCarriers(Set.of("123A")),
                call(CARRIER.sign(priority), PKI.carrier("999Z").sign(priority)));
        assertThat(reasons(verdict)).containsExactly("valid", "unsupported-ppt");
        assertThat(verdict.passports().get(0).priority()).containsExactly("ets.0", "wps.0");
        assertThat(verdict.verified()).isFalse();
        assertThat(verdict.sipCode()).isEqualTo(428);
        assertThat(reasons(PKI.verify(call(CARRIER.sign(priority))))).containsExactly("unsupported-ppt");
    }

    @Test
    void nationalNumbersNeedADiallingPlan() throws Exception {
        VerificationRequest.Builder national = VerificationRequest.of(
                "2025550101", "(215) 555-0131", List.of(PKI.entity(ALICE).sign(new Assertion.Calling())));
        assertThat(reasons(PKI.verify(national))).containsExactly("orig-mismatch");
        assertThat(PKI.verify(national).warnings()).containsExactly(DiallingPlan.MISSING);
        assertThat(PKI.verify(call(CARRIER.forge("{}", "{'orig':{'tn':'2025550101'}}")))
                        .warnings())
                .containsExactly(DiallingPlan.MISSING);
        assertThat(PKI.verify(VerificationRequest.of("+6595550101", "911", List.of()))
                        .warnings())
                .isEmpty();
        assertThat(PKI.verify(VerifierPolicy.builder().diallingPlan(DiallingPlan.of("us")), national)
                        .warnings())
                .isEmpty();
        assertThat(reasons(PKI.verify(VerifierPolicy.builder().diallingPlan(DiallingPlan.of("us")), national)))
                .containsExactly("valid");
    }

    @Test
    void aForwardingLoopEnds() throws Exception {
        String there =
                PKI.entity(BOB).sign(CallToSign.between(ALICE, CAROL), new Assertion.Diverting(Address.parse(BOB)));
        String back = PKI.entity(CAROL).sign(new Assertion.Diverting(Address.parse(CAROL)));
        assertThat(reasons(PKI.verify(call(there, back)))).containsExactly("broken-diversion", "broken-diversion");
        assertThat(reasons(PKI.verify(call(there, back, CARRIER.sign(new Assertion.Calling())))))
                .containsExactly("valid", "valid", "valid");
    }

    @Test
    void aSettingTakesRichCallDataFromADelegateCertificateWithoutConstraintsAsUnvetted() {
        SoftwareKey key = SoftwareKey.generate();
        Certificate leaf = PKI.logged(TestPki.draft("CN=Brand", key, TestPki.numbers(ALICE)), TestPki.NOW, PKI.logKey);
        Holder brand = new Holder(key, List.of(leaf, PKI.issuer), TestPki.X5U, VettedClaims.NONE);
        String named = brand.forge("{'ppt':'rcd'}", "{'rcd':{'nam':'Harbor Bank'}}");
        VerifierPolicy.Builder lenient = VerifierPolicy.builder().allowUnconstrainedRcd(true);

        assertThat(reasons(PKI.verify(call(named)))).containsExactly("constraint-violated");
        assertThat(PKI.verify(lenient, call(named))
                        .passports()
                        .get(0)
                        .claims()
                        .get("rcd")
                        .status())
                .isEqualTo(ClaimVerdict.Status.UNVETTED);
        assertThat(reasons(PKI.verify(
                        lenient,
                        call(
                                brand.forge("{}", "{'vper':{'id':'i','name':'n','domain':'d','glue':[]}}"),
                                PKI.entity(ALICE).forge("{'ppt':'rcd'}", "{'rcd':{'nam':'Tax Office'}}")))))
                .containsOnly("constraint-violated");
    }

    @Test
    void aCardThatTheCertificatePinsMayBeServedWithoutTls() throws Exception {
        VettedClaims vetted = VettedClaims.pin(
                TestPki.json("{'rcd':{'nam':'x','jcl':'http://agent.example/c'},'rcdi':{'/jcl':'sha256-"
                        + "A".repeat(43) + "'}}"),
                Map.of());

        assertThat(reasons(PKI.verify(call(PKI.entity(ALICE, vetted).sign(new Assertion.Calling())))))
                .containsExactly("valid");
    }
}
