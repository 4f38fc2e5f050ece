package org.vesper.stir.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vesper.stir.TestPki.ALICE;
import static org.vesper.stir.TestPki.BOB;
import static org.vesper.stir.TestPki.CAROL;
import static org.vesper.stir.TestPki.reasons;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vesper.stir.Holder;
import org.vesper.stir.TestPki;
import org.vesper.stir.number.Address;
import org.vesper.stir.number.DiallingPlan;
import org.vesper.stir.sign.Assertion;
import org.vesper.stir.sign.CallToSign;
import org.vesper.stir.sign.SigningRefusedException;

class DestinationTest {
    private static final TestPki PKI = new TestPki();
    private static final Holder CARRIER = PKI.carrier("123A");
    private static final String DAVE = "13125550145";

    private static String tokenFor(String dest) throws SigningRefusedException {
        return CARRIER.sign(CallToSign.between(ALICE, dest), new Assertion.Calling());
    }

    private static String diversion(String from, String to) throws SigningRefusedException {
        return CARRIER.sign(CallToSign.between(ALICE, to), new Assertion.Diverting(Address.parse(from)));
    }

    private static VerificationRequest.Builder goingTo(String target, String... identities) {
        return VerificationRequest.of(ALICE, target, List.of(identities));
    }

    @Test
    void aTokenThatIsOnlyForToProvesNothingAndFailsNothing() throws Exception {
        Verdict verdict = PKI.verify(goingTo(CAROL, tokenFor(BOB)).to(BOB));

        assertThat(verdict.verified()).isFalse();
        assertThat(verdict.verstat()).isEqualTo(Verstat.NOT_VALIDATED);
        assertThat(verdict.passports()).singleElement().satisfies(passport -> {
            assertThat(passport.status()).isEqualTo(PassportVerdict.Status.IGNORED);
            assertThat(passport.reason()).isEqualTo(Reason.RETARGETED);
            assertThat(passport.detail()).contains(BOB, CAROL);
            assertThat(passport.claims()).isNull();
        });
    }

    @ParameterizedTest
    @CsvSource({"UNVALIDATED, retargeted", "PASS, valid", "FAIL, dest-mismatch"})
    void theRequestOrElseThePolicySaysWhatBecomesOfIt(Retargeted choice, String outcome) throws Exception {
        String token = tokenFor(BOB);
        VerifierPolicy.Builder opposite =
                VerifierPolicy.builder().retargeted(choice == Retargeted.PASS ? Retargeted.FAIL : Retargeted.PASS);

        assertThat(reasons(PKI.verify(
                        VerifierPolicy.builder().retargeted(choice),
                        goingTo(CAROL, token).to(BOB))))
                .containsExactly(outcome);
        assertThat(reasons(PKI.verify(opposite, goingTo(CAROL, token).to(BOB).retargeted(choice))))
                .containsExactly(outcome);
        assertThat(reasons(PKI.verify(goingTo(BOB, token).to(CAROL).retargeted(choice))))
                .containsExactly("valid");
        assertThat(reasons(PKI.verify(goingTo(CAROL, token).to(DAVE).retargeted(choice))))
                .containsExactly("dest-mismatch");
        assertThat(reasons(PKI.verify(goingTo(CAROL, token).retargeted(choice))))
                .containsExactly("dest-mismatch");
    }

    @Test
    void retargetingExcusesNoOtherFault() throws Exception {
        String token = tokenFor(BOB);
        String forged = token.replaceFirst("\\.[\\w-]{8}(?=[\\w-]*;)", ".AAAAAAAA");

        Verdict verdict = PKI.verify(goingTo(CAROL, forged).to(BOB).retargeted(Retargeted.PASS));

        assertThat(reasons(verdict)).containsExactly("bad-signature");
        assertThat(verdict.verstat()).isEqualTo(Verstat.FAILED);
    }

    @ParameterizedTest
    @CsvSource({"UNVALIDATED, retargeted, retargeted", "PASS, valid, valid", "FAIL, dest-mismatch, broken-diversion"})
    void aCallThatIsTranslatedAfterASignedDiversionIsRetargetedToo(Retargeted choice, String first, String second)
            throws Exception {
        assertThat(reasons(PKI.verify(goingTo("99901" + CAROL, tokenFor(BOB), diversion(BOB, CAROL))
                        .to(BOB)
                        .retargeted(choice))))
                .containsExactly(first, second);
    }

    @Test
    void onlyTheOutermostDestinationOfAChainCounts() throws Exception {
        String[] chain = {tokenFor(BOB), diversion(BOB, CAROL), diversion(CAROL, DAVE)};

        assertThat(reasons(PKI.verify(goingTo(DAVE, chain)))).containsOnly("valid");
        assertThat(PKI.verify(goingTo(CAROL, chain)).verstat()).isEqualTo(Verstat.FAILED);
        assertThat(reasons(PKI.verify(goingTo(BOB, chain)))).containsExactly("valid", "dest-mismatch", "dest-mismatch");
    }

    @Test
    void aChainThatRestsOnAnUnsupportedTypeIsIgnored() throws Exception {
        Verdict verdict = PKI.verify(
                goingTo(DAVE, CARRIER.forge("{'ppt':'future'}", "{}"), diversion(BOB, CAROL), diversion(CAROL, DAVE)));

        assertThat(reasons(verdict)).containsOnly("unsupported-ppt");
        assertThat(verdict.verstat()).isEqualTo(Verstat.NOT_VALIDATED);
    }

    @ParameterizedTest
    @CsvSource({
        "911, urn:service:sos, valid",
        "urn:service:sos, 112, valid",
        "112, URN:service:sos.fire, valid",
        "17, 112, valid",
        "911, urn:service:counseling, dest-mismatch",
        "911, 9110, dest-mismatch",
        "911, 12155550131, dest-mismatch",
        "12155550131, 911, dest-mismatch"
    })
    void theEmergencyAddressesStandForEachOther(String signed, String target, String outcome) throws Exception {
        VerifierPolicy.Builder french = VerifierPolicy.builder().diallingPlan(DiallingPlan.of("FR"));

        assertThat(reasons(PKI.verify(french, goingTo(target, tokenFor(signed)))))
                .containsExactly(outcome);
    }

    @Test
    void anEmergencyCallIsNotHungUpForWantOfASignedAnswer() {
        assertThat(PKI.verify(goingTo("911").response(200).requireConnected()).action())
                .isEqualTo(Verdict.Action.PROCEED);
    }
}
