package org.vesper.verifyservice.atis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.notNullValue;
import static org.hamcrest.Matchers.nullValue;
import static org.vesper.testkit.calls.TestSwitch.BANK;
import static org.vesper.testkit.calls.TestSwitch.CLINIC;
import static org.vesper.testkit.calls.TestSwitch.SHOP;
import static org.vesper.testkit.service.TestJson.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.ValidatableResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.number.Address;
import org.vesper.stir.sign.Assertion;
import org.vesper.stir.sign.CallToSign;
import org.vesper.testkit.calls.AtisErrors;
import org.vesper.testkit.calls.CertificateHolder;
import org.vesper.testkit.calls.MsSchemas;
import org.vesper.verifyservice.VerifierFixture;

@QuarkusTest
class AtisVerificationTest extends VerifierFixture {
    private static final String PATH = "/stir/v1/verification";

    private ValidatableResponse verify(ObjectNode request) {
        return carrier.request()
                .body(Map.of("verificationRequest", request))
                .post(PATH)
                .then()
                .statusCode(200)
                .rootPath("verificationResponse");
    }

    private ObjectNode verification(String from, String identity) {
        return json(
                        "{'from':{'tn':'%s'},'to':{'tn':['%s']},'time':%s}",
                        from, CLINIC, world.now().getEpochSecond())
                .put("identity", identity);
    }

    @Test
    void theAtisFormGivesAVerstatAndAReasonOnlyForAFailure() {
        String identity = ca.carrier().attesting(BANK, CLINIC);

        assertThat(verify(verification(BANK, identity)).extract().asString())
                .isEqualTo("{\"verificationResponse\":{\"verstat\":\"TN-Validation-Passed\"}}");
        verify(verification(SHOP, identity))
                .body(
                        "verstat", equalTo("TN-Validation-Failed"),
                        "reasoncode", equalTo(438),
                        "reasontext", equalTo("Invalid Identity Header"),
                        "reasondesc", containsString(BANK));
    }

    @Test
    void theTimeThatTheSwitchGivesDecidesNothing() {
        String identity = ca.carrier().attesting(BANK, CLINIC);
        ObjectNode whenSigned = verification(BANK, identity);
        verify(verification(BANK, identity).put("time", world.now().getEpochSecond() - 7200))
                .body("verstat", equalTo("TN-Validation-Passed"));

        world.clock().add(Duration.ofSeconds(61));
        verify(whenSigned).body("reasoncode", equalTo(403));
    }

    @Test
    void theMsFormJudgesEachOfSixHeadersInAnyOrder() {
        CertificateHolder telecom = ca.carrier();
        List<String> stops = List.of(CLINIC, "13125550145", "13125550146", "13125550147");
        List<String> headers = new ArrayList<>(List.of("junk"));
        for (int hop = 3; hop > 0; hop--) {
            headers.add(telecom.sign(BANK, stops.get(hop), new Assertion.Diverting(Address.parse(stops.get(hop - 1)))));
        }
        headers.add(namedBank().calling(BANK, CLINIC));
        ObjectNode request = json(
                        "{'from':{'tn':'%s'},'to':{'tn':'%s'},'dest':{'tn':'%s'}}", BANK, CLINIC, stops.get(3))
                .put("time", world.now().getEpochSecond())
                .put("identityHeader", telecom.attesting(BANK, CLINIC));

        verify(request.set("identityHeaders", Json.tree(headers)))
                .body(
                        "verstatValue", equalTo("TN-Validation-Passed"),
                        "verifyResults.verifyResult.status",
                                equalTo(List.of("pass", "fail", "pass", "pass", "pass", "pass")),
                        "verifyResults[0].verifyResult.validClaims.attest", equalTo("A"),
                        "verifyResults[1].verifyResult.reasonCode", equalTo(438),
                        "verifyResults[5].verifyResult.validClaims.rcd.nam", equalTo("Harbor Bank"));
    }

    @Test
    void aNameThatNobodyVettedIsNoValidClaim() {
        String identity = ca.carrier()
                .sign(
                        CallToSign.between(BANK, CLINIC).with(json("{'rcd':{'nam':'Tax Office'}}")),
                        new Assertion.Attesting("A", UUID.randomUUID()));

        verify(json("{'from':'%s','to':'%s'}", BANK, CLINIC).put("identityHeader", identity))
                .body(
                        "verifyResults[0].verifyResult.status",
                        equalTo("pass"),
                        "verifyResults[0].verifyResult.validClaims.rcd",
                        nullValue());
    }

    @Test
    void eachFaultHasItsError() {
        AtisErrors.assertEachFaultHasItsError(carrier, PATH);
    }

    private ObjectNode msRequest(String to, String dest, String... further) {
        return json(
                        "{'from':{'tn':'%s'},'to':{'tn':'%s'},'dest':{'tn':'%s'},'requestId':'r-1','displayName':'Anyone'}",
                        BANK, to, dest)
                .put("identityHeader", ca.carrier().attesting(BANK, CLINIC))
                .set("identityHeaders", Json.tree(further));
    }

    private String diversion(String from, String to) {
        return ca.carrier().sign(BANK, to, new Assertion.Diverting(Address.parse(from), "1.1"));
    }

    private String priority(boolean callback) {
        return ca.carrier().sign(BANK, CLINIC, new Assertion.Prioritising(List.of("esnet.0"), callback));
    }

    @Test
    void toDecidesUnlessThereIsADiversionOrTheSwitchSaysOtherwise() {
        Map<String, ObjectNode> translated = Map.of("verificationRequest", msRequest(CLINIC, SHOP));

        verify(msRequest(CLINIC, SHOP)).body("verstatValue", equalTo("TN-Validation-Passed"));
        verify(msRequest(SHOP, CLINIC)).body("verstatValue", equalTo("TN-Validation-Passed"));
        verify(msRequest(CLINIC, "13125550145", diversion(CLINIC, SHOP)))
                .body("verstatValue", equalTo("TN-Validation-Failed"));
        Map.of("fail", "TN-Validation-Failed", "unvalidated", "No-TN-Validation")
                .forEach((choice, verstat) -> carrier.request()
                        .body(translated)
                        .post(PATH + "?retargeted=" + choice)
                        .then()
                        .body("verificationResponse.verstatValue", equalTo(verstat)));
    }

    @Test
    void eachDiversionHasItsOwnResult() {
        verify(msRequest(CLINIC, SHOP, diversion(CLINIC, SHOP), diversion("13125550145", SHOP)))
                .body(
                        "divResult.div", equalTo(List.of(Map.of("tn", CLINIC), Map.of("tn", "13125550145"))),
                        "divResult.verstatValue", equalTo(List.of("TN-Validation-Passed", "TN-Validation-Failed")),
                        "verstatPriority", nullValue());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            false | Resource-Priority:ESNET.0          | RPH-Validation-Passed
            false | [Resource-Priority: esnet.0]       | RPH-Validation-Passed
            false | Resource-Priority: esnet.0, wps.0  | RPH-Validation-Failed
            false | Priority: psap-callback            | RPH-Validation-Failed
            true  | Priority: psap-callback            | RPH-Validation-Passed
            """)
    void aPriorityPassesOnlyIfItsTokenGrantsWhatTheHeadersAsk(boolean callback, String header, String verstat) {
        verify(msRequest(CLINIC, CLINIC, priority(callback)).put("protectedHeaders", header))
                .body(
                        "verstatPriority", equalTo(verstat),
                        "verifyResults[1].verifyResult.status", equalTo(verstat.endsWith("Passed") ? "pass" : "fail"),
                        "verstatValue", equalTo("TN-Validation-Passed"));
    }

    @Test
    void everyResultHasATypeAndTheRequestsIdAndNameComeBack() {
        verify(msRequest(
                                CLINIC,
                                CLINIC,
                                "junk;ppt=div",
                                "litter",
                                ca.entity(BANK).calling(BANK, CLINIC))
                        .put("identityHeader", "junk"))
                .body(
                        "verifyResults.verifyResult.ppt", equalTo(List.of("shaken", "div", "unknown", "base")),
                        "requestId", equalTo("r-1"),
                        "displayName", equalTo("Anyone"));
        verify(msRequest(CLINIC, CLINIC, namedBank().calling(BANK, CLINIC)))
                .body("displayName", equalTo("Harbor Bank"));
    }

    @Test
    void aHeartbeatWithNoTokenIsAnsweredInBothFormsAlsoUnderARoutingPath() {
        carrier.request()
                .body(Map.of(
                        "verificationRequest",
                        json("{'from':{'tn':'9999999999'},'to':{'tn':['7777777777']},'time':1}")))
                .post("/Sbc/resources/v1/verification?verstat=suffix")
                .then()
                .statusCode(200)
                .header("X-RequestID", notNullValue())
                .body(
                        "verificationResponse",
                        equalTo(Map.of("verstat", "No-TN-Validation", "verstatValue", "No-TN-Validation")));
        AtisErrors.assertEachFaultHasItsError(carrier, "/Sbc/resources/v1/verification");
        AtisErrors.assertError(
                carrier.request()
                        .body(Map.of("verificationRequest", msRequest(CLINIC, CLINIC)))
                        .post("/Sbc/resources/v1/verification?verstat=other")
                        .then(),
                400,
                "SVC4005");
    }

    @Test
    void origIsReadWhereFromIsMissing() {
        verify(json("{'orig':{'tn':'%s'},'dest':{'tn':['%s']}}", BANK, CLINIC)
                        .put("identity", ca.carrier().attesting(BANK, CLINIC)))
                .body("verstat", equalTo("TN-Validation-Passed"));
    }

    @Test
    void theAnswersFitThePublishedSchema() throws IOException {
        for (ObjectNode request : List.of(
                msRequest(
                        CLINIC,
                        SHOP,
                        diversion(CLINIC, SHOP),
                        priority(true),
                        "junk",
                        namedBank().calling(BANK, CLINIC)),
                msRequest(SHOP, SHOP, ca.entity(BANK).calling(BANK, SHOP)),
                msRequest(CLINIC, CLINIC).without(List.of("identityHeader", "identityHeaders")))) {
            MsSchemas.assertValid(
                    "verificationResponse", verify(request).extract().asString());
        }
    }
}
