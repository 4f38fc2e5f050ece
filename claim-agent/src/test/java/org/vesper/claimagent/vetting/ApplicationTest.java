package org.vesper.claimagent.vetting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.vesper.testkit.service.TestJson.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.test.junit.QuarkusTest;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vesper.platform.client.Role;
import org.vesper.platform.store.Ids;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.trust.TrustList;
import org.vesper.testkit.service.Concurrently;

@QuarkusTest
class ApplicationTest extends VettingFixture {
    @Test
    void theProofMustBeTheApplicantsOwnToken() {
        submit(bank, json(NAME).put("proof", proofOf(Ids.forEntity())))
                .statusCode(422)
                .body("field", equalTo("proof"));
        submit(bank, json(NAME).put("proof", "junk")).statusCode(422).body("field", equalTo("proof"));
    }

    @Test
    void aProofIsTakenUntilItExpires() {
        ObjectNode members = json(NAME).put("proof", proofOf(bank));

        world.pass(Duration.ofHours(1).minusSeconds(1));
        submit(bank, members).statusCode(201);

        world.pass(Duration.ofSeconds(1));
        submit(bank, members).statusCode(422).body("field", equalTo("proof"), "detail", containsString("expired"));
    }

    @Test
    void aProofFromASuspendedRespOrgIsRefused() {
        world.administrator().suspend(respOrg);

        submit(bank, json(NAME)).statusCode(422).body("field", equalTo("proof"));
    }

    @Test
    void theAgentMustBeHostedHereAndListedForTheClaims() {
        String elsewhere = world.newId("agent");
        world.administrator()
                .list(new TrustList.ClaimAgent(
                        elsewhere,
                        URI.create("https://elsewhere.example"),
                        List.of(SoftwareKey.generate().publicKey()),
                        List.of("rcd")));
        submit(bank, json(NAME).put("claimAgent", elsewhere)).statusCode(422).body("field", equalTo("claimAgent"));

        submit(bank, json(NAME).put("claimAgent", newAgent("crn")))
                .statusCode(400)
                .body("field", equalTo("claims"));

        world.administrator().suspend(agent);
        submit(bank, json(NAME)).statusCode(422).body("field", equalTo("claimAgent"));
    }

    @Test
    void aRepeatedSubmissionGetsItsFirstAnswerEvenAfterTheProofHasExpired() {
        ObjectNode submission = submission(bank, json(NAME));
        Supplier<String> send = () -> asBank().header("Idempotency-Key", "name")
                .body(submission)
                .post("/v1/applications")
                .then()
                .statusCode(201)
                .extract()
                .path("id");
        String id = send.get();
        world.pass(Duration.ofHours(2));

        assertThat(send.get()).isEqualTo(id);
        asBank().get("/v1/applications").then().body("items.id", contains(id));
    }

    @Test
    void theReviewersQueueHasThePendingApplicationsOldestFirst() {
        String oldest = apply(json(NAME));
        world.clock().add(Duration.ofSeconds(1));
        String approved = vet(json(NAME));
        world.clock().add(Duration.ofSeconds(1));
        String newest = submit(Ids.forEntity(), json(NAME)).extract().path("id");

        asReviewer().get("/v1/applications?status=pending").then().body("items.id", contains(oldest, newest));
        asReviewer().get("/v1/applications?limit=1&cursor=" + oldest).then().body("items.id", contains(approved));
        asBank().get("/v1/applications").then().body("items.id", contains(oldest, approved));
    }

    @Test
    void anApplicationIsHiddenFromOtherEntitiesAndAgents() {
        String id = apply(json(NAME));
        String otherAgent = newAgent("rcd");
        String otherEntity = Ids.forEntity();

        world.as(otherAgent, Role.CLAIM_AGENT)
                .get("/v1/applications/" + id)
                .then()
                .statusCode(404);
        world.as(otherEntity, Role.ENTITY).get("/v1/applications/" + id).then().statusCode(404);
        withdraw(world.as(otherAgent, Role.CLAIM_AGENT), id).statusCode(404);
        world.as(otherEntity, Role.ENTITY)
                .body(json("{'account':'%s'}", id))
                .post("/v1/grants")
                .then()
                .statusCode(404);
        review(id).body("status", equalTo("pending"));
    }

    @Test
    void racingApplicationsFillAnEntitysShareOfOneAgentsQueueAndNoMore() {
        List<String> pending = IntStream.range(0, Vetting.MAX_PENDING - 2)
                .mapToObj(index -> apply(json(NAME)))
                .toList();

        List<Integer> statuses =
                Concurrently.run(5, index -> submit(bank, json(NAME)).extract().statusCode());

        assertThat(statuses).containsExactlyInAnyOrder(201, 201, 409, 409, 409);
        submit(Ids.forEntity(), json(NAME)).statusCode(201);
        submit(bank, json(NAME).put("claimAgent", newAgent("rcd"))).statusCode(201);
        decide(pending.get(0), false).statusCode(200);
        apply(json(NAME));
    }

    @Test
    void everyOtherTextIsBoundedAndChecked() {
        String id = apply(json(NAME));
        String reversed = "x" + Character.toString(0x202E) + "y";

        for (String text : List.of(reversed, "x".repeat(100_001))) {
            submit(bank, json(NAME).put("claimAgent", text)).statusCode(400);
            submit(bank, json(NAME).put("proof", text)).statusCode(text.equals(reversed) ? 422 : 400);
            submit(
                            bank,
                            json(NAME)
                                    .set(
                                            "privacy",
                                            Json.object()
                                                    .put("rcd/" + text.substring(0, text.length() / 100 + 2), "hash")))
                    .statusCode(400);
            decide(id, json("{'approved':true}").put("evidence", text)).statusCode(400);
            decide(id, json("{'approved':true,'evidence':'x'}").put("overrideReason", text))
                    .statusCode(400);
            asBank().body(Json.object().put("reason", text))
                    .post("/v1/applications/{id}/withdrawal", id)
                    .then()
                    .statusCode(400);
        }
        decide(id, json("{'approved':true}").put("evidence", "Two\r\nlines.")).statusCode(200);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'claims':{'rcd':null}}",
                "{'claims':{'rcd':[]},'logo':'AA=='}",
                "{'claims':{'crn':7}}",
                "{'claims':{'rcd':{'nam':'x','jcd':{'1':2}}}}",
                "{'claims':{'crn':'x'},'alternatives':{'a':null}}",
                "{'claims':{'crn':'x'},'privacy':{'crn':null}}",
                "{'claims':{'crn':'x'},'privacy':{'crn/~':'hash'}}",
                "{'claims':{'crn':'x'},'card':{}}"
            })
    void aMisshapenApplicationIsRefused(String members) {
        submit(bank, json(members)).statusCode(400);
    }
}
