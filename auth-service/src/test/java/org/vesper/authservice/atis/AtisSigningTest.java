package org.vesper.authservice.atis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.nullValue;
import static org.vesper.testkit.calls.AtisErrors.assertError;
import static org.vesper.testkit.calls.TestSwitch.BANK;
import static org.vesper.testkit.calls.TestSwitch.CLINIC;
import static org.vesper.testkit.calls.TestSwitch.SHOP;
import static org.vesper.testkit.calls.TestSwitch.call;
import static org.vesper.testkit.service.TestJson.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.RestAssured;
import io.restassured.response.ValidatableResponse;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.vesper.authservice.Customer;
import org.vesper.authservice.SignerFixture;
import org.vesper.platform.client.Role;
import org.vesper.stir.passport.Passport;
import org.vesper.stir.verify.PassportVerdict;
import org.vesper.testkit.calls.AtisErrors;
import org.vesper.testkit.calls.MsSchemas;
import org.vesper.testkit.calls.TestSwitch;

@QuarkusTest
class AtisSigningTest extends SignerFixture {
    private static final String PATH = "/stir/v1/signing";
    private static final String ORIGID = "8a8ec618-c6b9-30ae-b427-af4104b1ec2c";

    @BeforeEach
    void importCertificate() {
        certifyCarrier();
    }

    private long now() {
        return world.now().getEpochSecond();
    }

    private ObjectNode signing() {
        return json(
                "{'attest':'A','orig':{'tn':'+%s'},'dest':{'tn':['%s','1(312)555-0144']},'iat':%s,'origid':'%s'}",
                BANK, CLINIC, now() - 5, ORIGID);
    }

    private ValidatableResponse sign(ObjectNode request) {
        return carrier.request()
                .body(Map.of("signingRequest", request))
                .post(PATH)
                .then();
    }

    @Test
    void signsWhatTheSwitchSays() {
        String identity = sign(signing())
                .statusCode(200)
                .body("signingResponse.identityHeaders", nullValue())
                .extract()
                .path("signingResponse.identity");

        assertThat(identity).endsWith(";alg=ES256;ppt=shaken");
        assertThat(Passport.parse(identity).claims().toString())
                .isEqualTo(json(
                                "{'attest':'A','dest':{'tn':['%s','%s']},'iat':%s,'orig':{'tn':'%s'},'origid':'%s'}",
                                CLINIC, SHOP, now() - 5, BANK, ORIGID)
                        .toString());
    }

    @Test
    void theMsFormGivesTheCallersOwnTokenTooAndADiversionIsDatedNow() {
        persona(BANK, named("Harbor Bank"));
        String forwardedTo = "13125550145";

        ValidatableResponse signed = sign(signing().put("ppt", "shaken")).statusCode(200);
        String div = sign(json(
                        "{'orig':{'tn':'%s'},'dest':[{'tn':'%s'}],'div':{'tn':'%s'},'iat':1}",
                        BANK, forwardedTo, CLINIC))
                .extract()
                .path("signingResponse.identityHeader");

        String shaken = signed.extract().path("signingResponse.identityHeader");
        String own = signed.extract().path("signingResponse.identityHeaders[0]");
        List<PassportVerdict> passports =
                verify(call(BANK, forwardedTo), List.of(shaken, own, div)).passports();
        assertThat(passports).extracting(PassportVerdict::status).containsOnly(PassportVerdict.Status.VALID);
        assertThat(vettedName(passports.get(1))).isEqualTo("Harbor Bank");
        assertThat(Passport.parse(div).claims().get("iat").asLong()).isEqualTo(now());
    }

    @Test
    void anotherPartysNumberGetsNoTokenOfItsOwn() {
        Customer bank = enrol(BANK);
        bank.create(bank.personaFor(TestSwitch.ofNewCarrier(world)));

        sign(signing().set("rcd", json("{'nam':'Tax Office'}")))
                .statusCode(200)
                .body("signingResponse.identityHeaders", nullValue());
        assertError(sign(signing().put("ppt", "rcd")), 400, "SVC4005");
    }

    @Test
    void theSwitchsTimeMayBeAMinuteOffAndNoMore() {
        for (long way : List.of(-1L, 1L)) {
            sign(signing().put("iat", now() + way * 60)).statusCode(200);
            assertError(sign(signing().put("iat", now() + way * 61)), 400, "SVC4005");
        }
    }

    @Test
    void eachFaultHasItsError() {
        String variables = "requestError.serviceException.variables";
        assertError(sign(signing().without("orig")).body(variables, equalTo(List.of("orig"))), 400, "SVC4001");
        for (ObjectNode bad : List.of(
                json("{'attest':'D'}"),
                json("{'origid':'%s'}", "x".repeat(129)),
                json("{'iat':1}"),
                json("{'orig':{'tn':'bank'}}"),
                json("{'dest':{'tn':[]}}"),
                json("{'ppt':'msg'}"))) {
            assertError(
                    sign(signing().setAll(bad))
                            .body(variables + "[0]", equalTo(bad.fieldNames().next())),
                    400,
                    "SVC4005");
        }
        AtisErrors.assertEachFaultHasItsError(carrier, PATH);
    }

    @Test
    void aBodyOfUnstatedLengthIsRefused() throws Exception {
        HttpRequest chunked = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + RestAssured.port + PATH))
                .version(HttpClient.Version.HTTP_1_1)
                .header("Content-Type", "application/json")
                .header("Authorization", "Bearer " + world.bearerToken(carrier.party(), Role.SWITCH))
                .POST(HttpRequest.BodyPublishers.fromPublisher(HttpRequest.BodyPublishers.ofString("{}")))
                .build();

        assertThat(HttpClient.newHttpClient()
                        .send(chunked, HttpResponse.BodyHandlers.ofString())
                        .body())
                .contains("SVC4007");
    }

    private JsonNode claimsSigned(ObjectNode request) {
        return Passport.parse(sign(request).statusCode(200).extract().path("signingResponse.identityHeader"))
                .claims();
    }

    @Test
    void nationalNumbersTakeTheCountryOfTheCarriersCertificate() {
        setPolicy("default", json("{'numbers':[{'start':'+%s','count':1}],'otherwise':'B'}", BANK));

        JsonNode claims = claimsSigned(json("{'attest':'A','orig':{'tn':'2025550101'},'dest':{'tn':['2155550131']}}"));

        assertThat(List.of(claims.at("/orig/tn"), claims.at("/dest/tn/0"), claims.at("/attest")))
                .map(JsonNode::asText)
                .containsExactly(BANK, CLINIC, "A");
    }

    @Test
    void theMembersOfMsAreSignedAsTheyCome() {
        ObjectNode callback = json("{'ppt':'rph','rph':{'auth':['esnet.0']},'sph':'psap-callback'}");

        assertThat(claimsSigned(signing().put("origid", "Trunk 7").put("ppt", ""))
                        .get("origid")
                        .asText())
                .isEqualTo("Trunk 7");
        assertThat(claimsSigned(signing().set("div", json("{'tn':'%s'}", SHOP))).has("attest"))
                .isTrue();
        assertThat(claimsSigned(signing().setAll(callback)).get("sph").asText()).isEqualTo("psap-callback");
        assertThat(claimsSigned(signing().put("ppt", "div").set("div", json("{'tn':'13125550145','hi':'1.1'}")))
                        .at("/div/hi")
                        .asText())
                .isEqualTo("1.1");
        assertError(sign(signing().setAll(callback.put("sph", "urgent"))), 400, "SVC4005");
    }

    @Test
    void aProfileNamesAPolicyIfThereIsOneOfThatName() {
        setPolicy("default", json("{'otherwise':'B'}"));
        setPolicy("gateway", json("{'otherwise':'C'}"));

        assertThat(claimsSigned(signing().put("profileId", "gateway"))
                        .get("attest")
                        .asText())
                .isEqualTo("C");
        assertThat(claimsSigned(signing().put("profileId", "other"))
                        .get("attest")
                        .asText())
                .isEqualTo("B");
    }

    @Test
    void theAnswerRepeatsTheRequestsIdAndFitsThePublishedSchema() throws Exception {
        persona(BANK);

        MsSchemas.assertValid(
                "signingResponse",
                sign(signing().put("requestId", "r-1"))
                        .body("signingResponse.requestId", equalTo("r-1"))
                        .extract()
                        .asString());
    }
}
