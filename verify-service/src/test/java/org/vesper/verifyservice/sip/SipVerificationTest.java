package org.vesper.verifyservice.sip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.nullValue;
import static org.vesper.testkit.calls.TestSwitch.BANK;
import static org.vesper.testkit.calls.TestSwitch.CLINIC;
import static org.vesper.testkit.calls.TestSwitch.SHOP;
import static org.vesper.testkit.calls.TestSwitch.added;
import static org.vesper.testkit.calls.TestSwitch.invite;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.ValidatableResponse;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.StreamHandler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vesper.platform.switches.PeerReasons;
import org.vesper.platform.switches.SipConfig;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.number.Address;
import org.vesper.stir.passport.MediaKey;
import org.vesper.stir.sign.Assertion;
import org.vesper.stir.sign.CallToSign;
import org.vesper.testkit.calls.TestSwitch;
import org.vesper.testkit.loopback.SipPeer;
import org.vesper.verifyservice.VerifierFixture;

/** The route that takes a whole SIP message, and the SIP listener. */
@QuarkusTest
class SipVerificationTest extends VerifierFixture {
    @Inject
    SipConfig config;

    private ValidatableResponse verify(String message, String query) {
        return carrier.postSip("/v1/verify/sip" + query, message);
    }

    private String identityHeader() {
        return "Identity: " + namedBank().calling(BANK, CLINIC);
    }

    @Test
    void thePolicySaysWhetherAFailureRejects() {
        String replayed = invite(BANK, SHOP, "Identity: " + ca.carrier().attesting(BANK, CLINIC), identityHeader());
        String unsigned = invite(BANK, CLINIC);

        verify(replayed, "")
                .body(
                        "reject",
                        nullValue(),
                        "reply.size()",
                        equalTo(2),
                        "add.value",
                        hasItem(containsString("TN-Validation-Failed")));
        verify(replayed, "?onFailure=reject").body("reject.code", equalTo(438));
        verify(unsigned, "?onFailure=reject").body("reject", nullValue(), "reply.size()", equalTo(0));
        verify(unsigned, "?onFailure=require").body("reject.phrase", equalTo("Use Identity Header"));
    }

    @Test
    void anOddCallerIsMarkedWithNoInventedNumberAndFewHeaders() {
        assertThat(added(verify(invite("1001", CLINIC).replace("sip:+1001", "sip:1001"), "")))
                .noneMatch(header -> header.contains("+1001"));
        assertThat(added(verify(invite(BANK, CLINIC, "P-Asserted-Identity: " + "a,".repeat(5000)), "")))
                .hasSizeLessThan(12);
    }

    @Test
    void aBadOptionOrMessageIsRefused() {
        String message = invite(BANK, CLINIC);

        verify(message, "?onFailure=drop").statusCode(400).body("field", equalTo("onFailure"));
        verify(message, "?requireConnected=yes").statusCode(400).body("field", equalTo("requireConnected"));
        verify("junk", "").statusCode(400).body("detail", containsString("request line"));
        verify("", "").statusCode(400);
    }

    @Test
    void aForwardedCallVerifiesForTheNumberInItsRequestLine() {
        String div = ca.carrier().sign(BANK, SHOP, new Assertion.Diverting(Address.parse(CLINIC)));

        verify(invite(BANK, CLINIC, identityHeader(), "Identity: " + div).replaceFirst(CLINIC, SHOP), "")
                .body("verdict.verified", equalTo(true), "dest", equalTo("+" + SHOP));
    }

    @Test
    void aDateThatIsFarOffDecidesNothing() {
        verify(invite(BANK, CLINIC, identityHeader(), "Date: Fri, 01 Jan 2021 00:00:00 GMT"), "")
                .body("verdict.verified", equalTo(true));
    }

    @Test
    void theListenerAnswersEachSourceByItsOwnPolicy() throws IOException {
        int port = config.port().orElseThrow();
        try (SipPeer east = new SipPeer("127.0.0.1");
                SipPeer strict = new SipPeer("127.0.0.2")) {
            assertThat(strict.ask(port, strict.request("INVITE", BANK, CLINIC, identityHeader())))
                    .startsWith("SIP/2.0 302")
                    .contains("P-Asserted-Identity: \"Harbor Bank\" <tel:+" + BANK + ";verstat=TN-Validation-Passed>");
            assertThat(strict.ask(port, strict.request("INVITE", BANK, CLINIC))).startsWith("SIP/2.0 428");
            assertThat(east.ask(port, east.request("INVITE", BANK, CLINIC, "Identity: junk")))
                    .startsWith("SIP/2.0 302")
                    .contains("verstat=No-TN-Validation", "Reason: STIR;cause=438");
        }
    }

    @Test
    void aRetargetedCallGoesOnWithNoValidationAndNoName() {
        String forwarded = invite(BANK, CLINIC, identityHeader()).replaceFirst(CLINIC, SHOP);

        assertThat(added(verify(forwarded, "?onFailure=reject")
                        .body(
                                "reject", nullValue(),
                                "reply.size()", equalTo(0),
                                "verdict.passports[0].reason", equalTo("retargeted"))))
                .allMatch(header -> header.contains("verstat=No-TN-Validation") && !header.contains("Harbor"))
                .isNotEmpty();
        verify(forwarded, "?retargeted=pass").body("add.value", hasItem(containsString("Harbor Bank")));
        verify(forwarded, "?retargeted=fail&onFailure=reject").body("reject.code", equalTo(438));
        verify(forwarded, "?retargeted=maybe").statusCode(400).body("field", equalTo("retargeted"));
    }

    @Test
    void theJsonRouteTakesToBesideTheTarget() {
        String token = namedBank().calling(BANK, CLINIC);

        carrier.verify(TestSwitch.call(BANK, SHOP), token).body("sipCode", equalTo(438));
        carrier.verify(TestSwitch.call(BANK, SHOP).put("to", CLINIC), token)
                .body("verstat", equalTo("No-TN-Validation"), "passports[0].reason", equalTo("retargeted"));
    }

    @Test
    void anEmergencyCallIsNeverRejectedAndAnEmergencyToExcusesNoOtherCall() throws IOException {
        int port = config.port().orElseThrow();
        verify(invite(BANK, "911", "Identity: junk"), "?onFailure=require").body("reject", nullValue());
        verify(invite(BANK, "911").replaceFirst("911", CLINIC), "?onFailure=require")
                .body("reject.code", equalTo(428));

        try (SipPeer strict = new SipPeer("127.0.0.2")) {
            String sos = strict.request("INVITE", BANK, "911").replaceFirst("sip:\\S+", "urn:service:sos");
            assertThat(strict.ask(port, sos)).startsWith("SIP/2.0 302").contains("Contact: <urn:service:sos>");
            assertThat(strict.ask(port, strict.request("INVITE", BANK, "112", "P-Asserted-Identity: \"unclosed")))
                    .startsWith("SIP/2.0 302")
                    .contains("Warning: 399");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "plain, C, TN-Validation-Passed",
        "suffix, A, TN-Validation-Passed-A",
        "suffix-below-a, A, TN-Validation-Passed",
        "suffix-below-a, B, TN-Validation-Passed-B",
        "only-a, A, TN-Validation-Passed",
        "only-a, C, No-TN-Validation"
    })
    void theVerstatShowsTheLevelAsTheSwitchExpects(String style, String level, String verstat) {
        String shaken = "Identity: " + ca.carrier().sign(BANK, CLINIC, new Assertion.AttestingVerbatim(level, "x"));

        assertThat(added(verify(invite(BANK, CLINIC, shaken), "?verstat=" + style)))
                .contains("P-Asserted-Identity: <tel:+" + BANK + ";verstat=" + verstat + ">")
                .noneMatch(header -> header.startsWith("P-Origination"));
        verify(invite(BANK, CLINIC, shaken, identityHeader()), "?verstat=only-a")
                .body("add.value", hasItem(containsString("verstat=TN-Validation-Passed>")));
    }

    @Test
    void anOrigidThatIsNotPlainBecomesNoHeader() {
        String shaken = ca.carrier().sign(BANK, CLINIC, new Assertion.AttestingVerbatim("A", "x\r\nVerstat: y"));

        assertThat(added(verify(invite(BANK, CLINIC, "Identity: " + shaken), "?pHeaders=true")))
                .contains("P-Attestation-Indicator: A")
                .noneMatch(header -> header.startsWith("P-Origination"));
    }

    @Test
    void theListenerFollowsEachSwitchsConventions() throws IOException {
        String shaken = ca.carrier().sign(BANK, CLINIC, new Assertion.AttestingVerbatim("B", "trunk-7"));

        try (SipPeer edge = new SipPeer("127.0.0.4")) {
            String translated =
                    edge.request("INVITE", BANK, CLINIC, "Identity: " + shaken).replaceFirst(CLINIC, SHOP);
            assertThat(edge.ask(config.port().orElseThrow(), translated))
                    .contains(
                            "verstat=TN-Validation-Passed-B>",
                            "P-Attestation-Indicator: B",
                            "P-Origination-ID: trunk-7");
        }
    }

    @Test
    void aSwitchThatChangesTheMediaNeedNotCompareItsKeys() {
        CallToSign offered = new CallToSign(
                Address.parse(BANK),
                List.of(Address.parse(CLINIC)),
                MediaKey.of(List.of("sha-256 4A:AD")),
                Json.object());
        String anchored = invite(BANK, CLINIC, "Identity: " + ca.carrier().sign(offered, new Assertion.Calling()));

        verify(anchored, "").body("verdict.passports[0].reason", equalTo("invalid-claim"));
        verify(anchored, "?mky=false").body("verdict.verified", equalTo(true));
    }

    @Test
    void nationalNumbersWithoutARegionAreNamedInTheVerdictAndKeepTheirForm() {
        verify(invite(BANK, CLINIC, identityHeader()).replace("sip:+1", "sip:"), "")
                .body("orig", equalTo(BANK.substring(1)), "verdict.warnings", hasItem(containsString("region")));
    }

    @Test
    void aPeersReasonIsLoggedAndRemoved() {
        List<String> logged = new CopyOnWriteArrayList<>();
        Handler handler = new StreamHandler() {
            @Override
            public synchronized void publish(LogRecord record) {
                logged.add(record.getMessage());
            }
        };
        Logger logger = Logger.getLogger(PeerReasons.class.getName());
        logger.setLevel(Level.INFO);
        logger.addHandler(handler);
        try {
            verify(invite(BANK, CLINIC, "Reason: STIR;cause=437").replaceFirst(".*", "SIP/2.0 180 Ringing"), "")
                    .body("remove", hasItem("Reason"));
        } finally {
            logger.removeHandler(handler);
        }

        assertThat(logged).singleElement().asString().contains(carrier.party(), "STIR;cause=437");
    }
}
