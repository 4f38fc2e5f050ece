package org.vesper.claimagent.vetting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.equalTo;
import static org.vesper.testkit.service.TestJson.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.ValidatableResponse;
import io.restassured.specification.RequestSpecification;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vesper.platform.client.Role;
import org.vesper.platform.custody.MasterKey;
import org.vesper.platform.event.DomainEvent;
import org.vesper.platform.store.Ids;
import org.vesper.stir.encoding.Json;

@QuarkusTest
class ErasureTest extends VettingFixture {
    private static final String PERSON = "{'claims':{'rcd':{'nam':'Jane Roe'}},'privacy':{'rcd/nam':'commit'},"
            + "'card':['vcard',[['version',{},'text','4.0'],['fn',{},'text','Jane Roe']]]}";

    private ValidatableResponse erase(String party, String role, String id) {
        return world.as(party, role).delete("/v1/applications/" + id).then();
    }

    private List<String> tablesThatName(String id) {
        return world.database().query("select tablename from pg_tables where schemaname = 'public'").stream()
                .filter(table -> !world.database()
                        .query("select 1 from " + table + " t where t::text like '%" + id + "%'")
                        .isEmpty())
                .toList();
    }

    private void eraseEntity(String issuer, String entity) {
        broker.deliver(issuer, respOrgKey, "entity.erased", new DomainEvent.EntityErased(entity, world.now()));
    }

    @ParameterizedTest
    @ValueSource(strings = {Role.ENTITY, Role.CLAIM_AGENT})
    void eitherSideErasesAnApplicationOnceItHasEndedAndTheAuditTrailStaysWhole(String role) {
        String party = role.equals(Role.ENTITY) ? bank : agent;
        String id = apply(json(PERSON));
        erase(party, role, id).statusCode(409).body("detail", containsString("Withdraw it"));
        decide(id, true).statusCode(200);
        askForClaims(id).statusCode(200);
        erase(party, role, id).statusCode(409);
        withdraw(asBank(), id).statusCode(200);
        erase(Ids.forEntity(), Role.ENTITY, id).statusCode(404);
        erase(newAgent("rcd"), Role.CLAIM_AGENT, id).statusCode(404);

        erase(party, role, id).statusCode(204);

        erase(party, role, id).statusCode(404);
        assertThat(tablesThatName(id)).isSubsetOf("audit_entry", "issued_event", "outbox_event");
        assertThat(asBank().get("/v1/audit")
                        .then()
                        .body(
                                "items.action",
                                contains(
                                        "application.submitted",
                                        "application.approved",
                                        "grant.created",
                                        "application.withdrawn",
                                        "grant.revoked",
                                        "application.erased"))
                        .extract()
                        .asString())
                .doesNotContain("Roe");
    }

    @Test
    void theAnswerThatIsKeptForAnIdempotencyKeyHoldsNoClaims() {
        ObjectNode submission = submission(bank, json(PERSON));
        Supplier<ValidatableResponse> send = () -> asBank().header("Idempotency-Key", "roe")
                .body(submission)
                .post("/v1/applications")
                .then();
        String id = send.get().extract().path("id");
        send.get().body("id", equalTo(id), "claims.rcd.nam", equalTo("Jane Roe"));
        withdraw(asBank(), id).statusCode(200);

        erase(bank, Role.ENTITY, id).statusCode(204);

        send.get().statusCode(404);
        String key = "idempotency " + bank + " roe";
        String sealed = world.database()
                .query("select answer from idempotent_request where id = '" + key + "'")
                .get(0);
        assertThat(Json.write(new MasterKey(world.database().masterKey())
                        .open(key, sealed, ApplicationResource.Review.class)))
                .contains(id)
                .doesNotContain("Roe");
    }

    @Test
    void aVettingThatIsErasedAsItExpiresIsStillAnnounced() {
        String id = apply(json(NAME));
        decide(
                        id,
                        json(
                                "{'approved':true,'evidence':'x','validUntil':'%s'}",
                                world.now().plusSeconds(5)))
                .statusCode(200);
        world.clock().add(Duration.ofSeconds(5));

        erase(bank, Role.ENTITY, id).statusCode(204);

        assertThat(announcedEnds())
                .extracting(DomainEvent.VettingWithdrawn::vetting)
                .containsExactly(id);
    }

    @Test
    void anErasedEntitysApplicationsGoOnlyOnTheWordOfItsOwnRespOrg() {
        String approved = vet(json(PERSON));
        String pending = apply(json(NAME));

        eraseEntity(newRespOrg(List.of()), bank);
        review(approved).body("status", equalTo("approved"));

        eraseEntity(respOrg, bank);
        asBank().get("/v1/applications").then().body("items", empty());
        assertThat(tablesThatName(pending)).containsExactly("audit_entry");
        assertThat(announcedEnds())
                .extracting(DomainEvent.VettingWithdrawn::vetting)
                .containsExactly(approved);
    }

    @Test
    void theRespOrgThatAnIdNamesSpeaksForAllOfThatEntitysApplications() {
        String named = newRespOrg(List.of());
        String entity = Ids.forEntityOf(named);
        submit(entity, json(NAME)).statusCode(201);

        eraseEntity(named, entity);

        world.as(entity, Role.ENTITY).get("/v1/applications").then().body("items", empty());
    }

    @Test
    void withdrawnCredentialsTakeTheGrantsAndProofsFromBeforeThenAndLeaveTheVetting() {
        String id = vet(json(NAME));
        RequestSpecification before = withGrant(id);
        ObjectNode stale = json(NAME).put("proof", proofOf(bank));
        Instant withdrawn = world.now();
        world.clock().add(Duration.ofSeconds(1));
        RequestSpecification after = withGrant(id);

        fromAdministrator("credentials.withdrawn", new DomainEvent.CredentialsWithdrawn(bank, withdrawn));

        before.get("/at/account/{id}/claims", id).then().statusCode(403);
        after.get("/at/account/{id}/claims", id).then().statusCode(200);
        submit(bank, stale).statusCode(422).body("field", equalTo("proof"));
        apply(json(NAME));
    }
}
