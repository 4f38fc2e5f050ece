package org.vesper.stir.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vesper.stir.TestPki.ALICE;
import static org.vesper.stir.TestPki.BOB;
import static org.vesper.stir.TestPki.CAROL;
import static org.vesper.stir.TestPki.X5U;
import static org.vesper.stir.TestPki.call;
import static org.vesper.stir.TestPki.reasons;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vesper.stir.Holder;
import org.vesper.stir.TestPki;
import org.vesper.stir.constraint.VettedClaims;
import org.vesper.stir.number.Address;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.passport.Direction;
import org.vesper.stir.sign.Assertion;
import org.vesper.stir.sign.CallToSign;
import org.vesper.stir.sign.DiversionTrail;
import org.vesper.stir.sign.SigningRefusedException;

class ConnectedIdentityTest {
    private static final Assertion ANSWER = new Assertion.Answering(200);

    private final TestPki pki = new TestPki();
    private final Holder alice = pki.entity(ALICE);
    private final Holder bob = pki.entity(BOB);
    private final Holder carol = pki.entity(CAROL);
    private final CallToSign toCarol = CallToSign.between(ALICE, CAROL);

    @ParameterizedTest
    @ValueSource(ints = {180, 183, 200})
    void provisionalAndFinalResponsesProveTheCallee(int status) throws Exception {
        Verdict verdict = pki.verify(
                call(bob.sign(new Assertion.Answering(status))).response(status).requireConnected());
        assertThat(verdict.connected()).isEqualTo(BOB);
        assertThat(verdict.action()).isEqualTo(Verdict.Action.PROCEED);
    }

    @ParameterizedTest
    @ValueSource(ints = {302, 486, 603})
    void failureResponsesAreNeitherSignedNorJudged(int status) throws Exception {
        assertThatThrownBy(() -> bob.sign(new Assertion.Answering(status))).hasMessageContaining("Only a 1xx or 2xx");
        assertThat(reasons(pki.verify(call(bob.sign(ANSWER)).response(status)))).containsExactly("wrong-direction");
    }

    @Test
    void anRspNeedsX5cTheCallersOrigAndAuthorityOverEveryDest() {
        pki.repository.chains.put(X5U.toString(), bob.chain());
        assertThat(reasons(pki.verify(call(
                                bob.forge("{'ppt':'rsp','x5c':null}", "{}"),
                                bob.forge("{'ppt':'rsp'}", "{'orig':{'tn':'" + CAROL + "'}}"),
                                bob.forge("{'ppt':'rsp'}", "{'iat':1}"),
                                bob.forge("{'ppt':'rsp'}", "{'dest':{'tn':['" + BOB + "','" + CAROL + "']}}"))
                        .response(200))))
                .containsExactly("certificate-profile", "orig-mismatch", "stale", "number-not-authorized");
    }

    @Test
    void aCarrierMayAnswerOnlyByASetting() {
        VerificationRequest.Builder response = call(pki.carrier("123A").forge("{'ppt':'rsp','x5c':null}", "{}"))
                .response(200);
        assertThat(reasons(pki.verify(response))).containsExactly("certificate-profile");
        assertThat(reasons(pki.verify(VerifierPolicy.builder().allowSpcInResponses(true), response)))
                .containsExactly("valid");
    }

    @Test
    void aDivertedAnswerCarriesItsTrailOrIsNotSigned() throws Exception {
        String invite = alice.sign(new Assertion.Calling());
        String diversion = bob.sign(toCarol, new Assertion.Diverting(Address.parse(BOB)));
        Address caller = Address.parse(ALICE);

        assertThat(DiversionTrail.to(Address.parse(BOB), caller, List.of(invite)))
                .isEmpty();
        assertThat(DiversionTrail.to(Address.parse(CAROL), caller, List.of("junk", diversion, invite)))
                .containsExactly(diversion);
        assertThatThrownBy(() -> DiversionTrail.to(Address.parse(CAROL), caller, List.of(invite)))
                .isInstanceOf(SigningRefusedException.class);
        assertThat(pki.verify(call(carol.sign(toCarol, ANSWER), diversion)
                                .response(200)
                                .allowDiversion())
                        .connected())
                .isEqualTo(CAROL);
    }

    @Test
    void theCallersPolicySaysWhenToHangUp() throws Exception {
        String hijacker = carol.sign(toCarol, ANSWER);
        assertThat(pki.verify(call(hijacker).response(200)).action()).isEqualTo(Verdict.Action.PROCEED);
        assertThat(pki.verify(call(hijacker).response(180).requireConnected()).action())
                .isEqualTo(Verdict.Action.HANG_UP);
        assertThat(pki.verify(call().response(180).requireConnected()).action()).isEqualTo(Verdict.Action.WAIT);
        assertThat(pki.verify(call().response(200).requireConnected()).action()).isEqualTo(Verdict.Action.HANG_UP);

        VerifierPolicy.Builder forBob =
                VerifierPolicy.builder().connectedDestinations(List.of(NumberRange.single(BOB)));
        assertThat(pki.verify(forBob, call().response(200)).action()).isEqualTo(Verdict.Action.HANG_UP);
        assertThat(pki.verify(
                                forBob,
                                VerificationRequest.of(ALICE, CAROL, List.of()).response(200))
                        .action())
                .isEqualTo(Verdict.Action.PROCEED);
    }

    @Test
    void aMedialessCheckIsDecidedByItsProvisionalResponse() throws Exception {
        assertThat(pki.verify(call(alice.sign(new Assertion.Calling())).medialess())
                        .action())
                .isEqualTo(Verdict.Action.ANSWER_CHECK);
        assertThat(pki.verify(call().medialess()).action()).isNull();
        assertThat(pki.verify(call().response(100).medialess()).action()).isEqualTo(Verdict.Action.WAIT);
        assertThat(pki.verify(call().response(183).medialess()).action()).isEqualTo(Verdict.Action.HANG_UP);
        assertThat(pki.verify(call(bob.sign(new Assertion.Answering(183)))
                                .response(183)
                                .medialess())
                        .action())
                .isEqualTo(Verdict.Action.PROCEED);
    }

    @Test
    void aBackwardRequestMustComeFromWhoAnsweredEvenAfterARenewal() throws Exception {
        String peer = pki.verify(call(bob.sign(ANSWER)).response(200)).peer();
        Assertion bye = new Assertion.RequestingBackward();
        Holder renewed = pki.entity(BOB);
        Holder nextHolder = pki.entity("somebody-else", BOB, VettedClaims.NONE, VettedClaims.NONE.constraints());

        assertThat(reasons(pki.verify(call(
                                bob.sign(bye),
                                renewed.sign(bye),
                                nextHolder.sign(bye),
                                alice.sign(new Assertion.Calling()),
                                pki.carrier("123A").sign(new Assertion.Calling()),
                                carol.sign(toCarol, bye),
                                bob.sign(ANSWER))
                        .inDialog(peer, Direction.BACKWARD))))
                .containsExactly(
                        "valid",
                        "valid",
                        "peer-mismatch",
                        "number-not-authorized",
                        "certificate-profile",
                        "dest-mismatch",
                        "wrong-direction");
        assertThat(reasons(pki.verify(VerificationRequest.of(ALICE, CAROL, List.of(carol.sign(toCarol, bye)))
                        .inDialog(peer, Direction.BACKWARD))))
                .containsExactly("peer-mismatch");
    }

    @Test
    void aForwardRequestMustComeFromWhoCalled() throws Exception {
        Assertion calling = new Assertion.Calling();
        String byCarrier = pki.carrier("123A").sign(calling);
        String peer = pki.verify(call(byCarrier, alice.sign(calling))).peer();

        assertThat(reasons(pki.verify(
                        call(pki.entity(ALICE).sign(calling), byCarrier, bob.sign(new Assertion.RequestingBackward()))
                                .inDialog(peer, Direction.FORWARD))))
                .containsExactly("valid", "peer-mismatch", "number-not-authorized");
    }
}
