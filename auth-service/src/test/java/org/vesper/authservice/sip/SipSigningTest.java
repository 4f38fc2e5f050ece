package org.vesper.authservice.sip;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.empty;
import static org.vesper.testkit.calls.TestSwitch.BANK;
import static org.vesper.testkit.calls.TestSwitch.CLINIC;
import static org.vesper.testkit.calls.TestSwitch.SHOP;
import static org.vesper.testkit.calls.TestSwitch.added;
import static org.vesper.testkit.calls.TestSwitch.call;
import static org.vesper.testkit.calls.TestSwitch.invite;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.ValidatableResponse;
import io.restassured.specification.RequestSpecification;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vesper.authservice.SignerFixture;
import org.vesper.stir.passport.Passport;

/** The route that takes a whole SIP message. */
@QuarkusTest
class SipSigningTest extends SignerFixture {
    private static final String PATH = "/v1/sign/sip";

    private static List<String> identities(ValidatableResponse answer) {
        return added(answer).stream()
                .filter(header -> header.startsWith("Identity: "))
                .map(header -> header.substring("Identity: ".length()))
                .toList();
    }

    private static List<String> types(List<String> identities) {
        return identities.stream()
                .map(identity -> Passport.parse(identity).ppt())
                .toList();
    }

    @Test
    void aCallIsForwardedOnlyOnTheSwitchsWordAndItsAnswerCarriesTheTrail() {
        certifyCarrier();
        persona(BANK, named("Harbor Bank"));
        persona(SHOP);
        List<String> trail = new ArrayList<>(identities(carrier.postSip(PATH, invite(BANK, CLINIC))));
        assertThat(types(trail)).containsExactly("shaken", "rcd");

        String retargeted = invite(
                        BANK,
                        CLINIC,
                        trail.stream().map(identity -> "Identity: " + identity).toArray(String[]::new))
                .replaceFirst(CLINIC, SHOP);
        assertThat(added(carrier.postSip(PATH, retargeted))).isEmpty();

        trail.addAll(identities(carrier.postSip(PATH + "?divertedFrom=" + CLINIC, retargeted)));
        assertThat(verify(call(BANK, SHOP), trail).verified()).isTrue();

        RequestSpecification withTrail = carrier.request().contentType("message/sip");
        trail.forEach(identity -> withTrail.header("Identity", identity));
        byte[] answer =
                invite(BANK, CLINIC).replaceFirst(".*", "SIP/2.0 200 OK").getBytes(UTF_8);
        assertThat(types(identities(
                        withTrail.body(answer).post(PATH + "?dest=" + SHOP).then())))
                .containsExactly("rsp", "div");
    }

    @Test
    void aCarriersRevokedCertificateDoesNotTakeTheCallersOwnToken() {
        ca.revoke(certifyCarrier().leaf());
        persona(BANK, named("Harbor Bank"));

        assertThat(types(identities(carrier.postSip(PATH, invite(BANK, CLINIC)))))
                .containsExactly("rcd");
    }

    @Test
    void aDateIsAddedOnlyWhereThereIsNoneAndItsDayHasTwoDigits() {
        Instant firstOfMonth = world.now()
                .atOffset(ZoneOffset.UTC)
                .plusMonths(1)
                .withDayOfMonth(1)
                .toInstant();
        world.pass(Duration.between(world.now(), firstOfMonth));
        persona(BANK);

        assertThat(added(carrier.postSip(PATH, invite(BANK, CLINIC))))
                .anyMatch(header -> header.matches("Date: \\w{3}, 01 \\w{3} \\d{4} [\\d:]{8} GMT"));
        assertThat(added(carrier.postSip(PATH, invite(BANK, CLINIC, "Date: Fri, 01 Jan 2021 00:00:00 GMT"))))
                .singleElement()
                .asString()
                .startsWith("Identity: ");
    }

    private List<JsonNode> claimsSigned(String query, String message) {
        return identities(carrier.postSip(PATH + query, message)).stream()
                .<JsonNode>map(identity -> Passport.parse(identity).claims())
                .toList();
    }

    @Test
    void theTokenIsForToAndNotForARoutingPrefix() {
        certifyCarrier();

        assertThat(claimsSigned("", invite(BANK, CLINIC).replaceFirst("\\+" + CLINIC, "99901" + CLINIC)))
                .map(claims -> claims.at("/dest/tn").toString())
                .containsExactly("[\"" + CLINIC + "\"]");
    }

    @ParameterizedTest
    @CsvSource({
        "12025550101, Attestation-Info: C, C",
        "12025550101, P-Attestation-Indicator: b, B",
        "13125550144, Attestation-Info: B, C",
        "13125550144, Attestation-Info: A, C"
    })
    void aHeaderMayLowerTheLevelAndThenTheNumbersHolderSignsNothing(String caller, String header, String level) {
        certifyCarrier();
        persona(BANK, named("Harbor Bank"));

        assertThat(claimsSigned("", invite(caller, CLINIC, header)))
                .map(claims -> claims.path("attest").asText())
                .containsExactly(level);
    }

    @Test
    void theSwitchsOriginationIdIsSignedUnlessItDisownsIt() {
        certifyCarrier();
        String invite = invite(BANK, CLINIC, "Origination-Id: trunk-7");

        assertThat(claimsSigned("", invite).get(0).get("origid").asText()).isEqualTo("trunk-7");
        assertThat(claimsSigned("?originationId=false", invite)
                        .get(0)
                        .get("origid")
                        .asText())
                .hasSize(36);
    }

    @Test
    void anUnsignedCallThatIsForwardedIsAttestedAsAGatewaysAndNeverGetsADivTokenAlone() {
        persona(BANK, named("Harbor Bank"));
        persona(CLINIC);
        String forwarded = invite(BANK, CLINIC).replaceFirst(CLINIC, SHOP);
        carrier.postSip(PATH + "?divertedFrom=" + CLINIC, forwarded).statusCode(422);

        certifyCarrier();
        List<String> tokens = identities(carrier.postSip(PATH + "?divertedFrom=" + CLINIC, forwarded));

        assertThat(types(tokens)).containsExactly("shaken", "div");
        assertThat(verify(call(BANK, SHOP), tokens).passports().get(0).attest()).isEqualTo("C");
    }

    @Test
    void theMediaKeysCanBeLeftOut() {
        certifyCarrier();
        String invite = invite(BANK, CLINIC, "Content-Type: application/sdp") + "a=fingerprint:sha-256 4A:AD\r\n";

        assertThat(claimsSigned("", invite).get(0).has("mky")).isTrue();
        assertThat(claimsSigned("?mky=false", invite).get(0).has("mky")).isFalse();
    }

    @Test
    void theCallersOwnCallInfoStays() {
        certifyCarrier();

        carrier.postSip(PATH, invite(BANK, CLINIC, "Call-Info: <https://harbor.example/logo.png>;purpose=icon"))
                .body("remove", empty());
    }
}
