package org.vesper.claimagent.vetting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.nullValue;
import static org.vesper.testkit.service.TestJson.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.ValidatableResponse;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vesper.platform.store.Ids;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.trust.AuthorityToken;
import org.vesper.stir.trust.TokenRefusedException;
import org.vesper.stir.trust.ValidToken;

@QuarkusTest
class DecisionTest extends VettingFixture {
    private static final String LOOK_ALIKE = "checks.find { it.name == 'look-alike' }";

    /** Its second letter is Cyrillic. */
    private static final String IMITATION = "{'claims':{'rcd':{'nam':'H\u0430rbor Bank'}}}";

    @Test
    void aTokenIsIssuedOnlyForWhatWasApproved() {
        ValidatableResponse application = submit(bank, json(NAME)).statusCode(201);
        String id = application.extract().path("id");
        Bytes constraints = Bytes.fromBase64(application.extract().path("constraints"));
        askForToken(id, constraints).statusCode(403);
        decide(id, false).statusCode(200).body("status", equalTo("rejected"));
        askForToken(id, constraints).statusCode(403);
        decide(id, true).statusCode(409);

        askForToken(vet(json("{'claims':{'rcd':{'nam':'Harbor Savings'}}}")), constraints)
                .statusCode(403)
                .body("detail", containsString("not what was approved"));
    }

    @Test
    void aFailedCheckBarsApprovalWhateverTheReason() {
        ObjectNode bad = json(
                "{'claims':{'rcd':{'nam':'x','apn':'%s','jcd':['vcard',[]]},'vper':{'name':'x','domain':'x.example','glue':['urn:glue:gln:0614141000013']}},'logo':'%s'}",
                world.newBlock().start(), Bytes.utf8("<svg/>").base64());
        String id = submit(bank, bad)
                .statusCode(201)
                .body(
                        "checks.findAll { it.outcome == 'failed' }.name",
                        equalTo(List.of("glue", "logo", "jcard", "apn")))
                .extract()
                .path("id");
        asReviewer()
                .body(json("{'approved':true,'evidence':'x','overrideReason':'x'}"))
                .post("/v1/applications/{id}/decision", id)
                .then()
                .statusCode(422)
                .body("field", equalTo("approved"));
        decide(id, false).statusCode(200);
    }

    @Test
    void aCheckThatCouldNotRunIsApprovedOverOnlyWithAReason() {
        String id = submit(
                        bank,
                        json(
                                "{'claims':{'vper':{'name':'Harbor N.A.','domain':'harbor.example','glue':['urn:glue:unknown:1']}}}"))
                .extract()
                .path("id");
        asBank().post("/v1/applications/{id}/checks", id)
                .then()
                .body("checks.find { it.name == 'glue' }.outcome", equalTo("not-run"));
        decide(id, true).statusCode(422).body("field", equalTo("overrideReason"));
        asReviewer()
                .body(json("{'approved':true,'evidence':'x','overrideReason':'%s'}", "x".repeat(4001)))
                .post("/v1/applications/" + id + "/decision")
                .then()
                .statusCode(400)
                .body("field", equalTo("overrideReason"));
        asReviewer()
                .body(json("{'approved':true,'evidence':'x','overrideReason':'Seen on paper.'}"))
                .post("/v1/applications/{id}/decision", id)
                .then()
                .body(
                        "status",
                        equalTo("approved"),
                        "decision.overrideReason",
                        equalTo("Seen on paper."),
                        "checks.find { it.name == 'glue' }.outcome",
                        equalTo("not-run"));
    }

    @Test
    void aTokenNamesTheVettingAndTheNumbersOfTheProof() throws TokenRefusedException {
        String id = vet(json(NAME));
        world.pass(Duration.ofDays(1));

        String token = askForToken(id).statusCode(200).extract().path("token");

        ValidToken valid = trust.validate(AuthorityToken.CLAIM_CONSTRAINTS, token, world.now());
        assertThat(valid.issuer()).isEqualTo(agent);
        assertThat(valid.entity()).isEqualTo(bank);
        assertThat(valid.vetting()).contains(id);
        assertThat(valid.vettedUntil())
                .contains(world.now().plus(Duration.ofDays(364)).truncatedTo(ChronoUnit.SECONDS));
        assertThat(valid.numbers().numbers()).containsExactly(block);
        withGrant(id)
                .body(AuthorityToken.Atc.of(AuthorityToken.TN_AUTH_LIST, constraintsOf(id), ACCOUNT))
                .post("/at/account/{id}/token", id)
                .then()
                .statusCode(400)
                .body("field", equalTo("tktype"));
    }

    @Test
    void theSameDecisionAgainChangesNothingUntilTheVettingHasEnded() {
        String id = vet(json(NAME));
        Instant expiry = world.now().plus(Duration.ofDays(365));
        world.pass(Duration.ofDays(1));

        decide(id, true).statusCode(200).body("expiresAt", equalTo(expiry.toString()));
        decide(id, false).statusCode(409);
        asBank().post("/v1/applications/{id}/checks", id).then().statusCode(409);
        asBank().get("/v1/audit")
                .then()
                .body("items.action", contains("application.submitted", "application.approved"));

        withdraw(asBank(), id).statusCode(200);
        decide(id, true).statusCode(409);
    }

    @ParameterizedTest
    @CsvSource({"PT0S, 400", "PT1S, 200", "P1098D, 200", "P1098DT1S, 400"})
    void anApprovalEndsWithinTheNextThreeYears(Duration validity, int status) {
        ObjectNode approval = json(
                "{'approved':true,'evidence':'x','validUntil':'%s'}",
                world.now().plus(validity));

        decide(apply(json(NAME)), approval).statusCode(status);
    }

    @Test
    void onlyTheAgentDecidesAndItMustGiveEvidence() {
        String id = apply(json(NAME));

        asBank().body(json("{'approved':true,'evidence':'x'}"))
                .post("/v1/applications/{id}/decision", id)
                .then()
                .statusCode(403);
        decide(id, json("{'approved':true,'evidence':' '}")).statusCode(400).body("field", equalTo("evidence"));
        review(id).body("status", equalTo("pending"));
    }

    @Test
    void theReviewerAloneIsWarnedOfANameLikeAnotherEntitys() {
        String imitation = submit(Ids.forEntity(), json(IMITATION))
                .statusCode(201)
                .body(LOOK_ALIKE, nullValue())
                .extract()
                .path("id");
        String genuine = vet(json(NAME).set("privacy", json("{'rcd/nam':'commit'}")));
        String again = apply(json(NAME));

        review(imitation)
                .body(LOOK_ALIKE + ".outcome", equalTo("warning"), LOOK_ALIKE + ".detail", containsString(genuine));
        review(again).body(LOOK_ALIKE + ".outcome", equalTo("passed"));
    }

    @Test
    void aNameIsForgottenWhenItsVettingEnds() {
        String genuine = vet(json(NAME));
        String imitation = submit(Ids.forEntity(), json(IMITATION)).extract().path("id");
        review(imitation).body(LOOK_ALIKE + ".outcome", equalTo("warning"));

        withdraw(asBank(), genuine).statusCode(200);

        review(imitation).body(LOOK_ALIKE + ".outcome", equalTo("passed"));
    }

    @Test
    void anAgentLearnsNothingOfTheNamesThatAnotherHasApproved() {
        vet(json(NAME));
        agent = newAgent("rcd");

        String imitation = submit(Ids.forEntity(), json(IMITATION)).extract().path("id");

        review(imitation).body(LOOK_ALIKE + ".outcome", equalTo("passed"));
    }
}
