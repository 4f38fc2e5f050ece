package org.vesper.resporg.entity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.nullValue;
import static org.vesper.testkit.service.TestJson.body;
import static org.vesper.testkit.service.TestJson.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.Response;
import io.restassured.response.ValidatableResponse;
import jakarta.inject.Inject;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vesper.platform.store.NumberAssignment;
import org.vesper.resporg.HostedRespOrg;
import org.vesper.testkit.service.Concurrently;
import org.vesper.testkit.service.World;

@QuarkusTest
class EntityTest {
    @Inject
    World world;

    private HostedRespOrg respOrg;

    @BeforeEach
    void listARespOrg() {
        respOrg = HostedRespOrg.listed(world);
    }

    private ValidatableResponse amend(String entity, ObjectNode details) {
        return respOrg.request().body(details).put("/v1/entities/" + entity).then();
    }

    private List<String> found(String parameter, String text) {
        return respOrg.request()
                .queryParam(parameter, text)
                .get("/v1/entities")
                .then()
                .statusCode(200)
                .extract()
                .path("items.id");
    }

    @Test
    void aRepeatedCreationHappensOnceAndAListingIsPaged() {
        BiFunction<String, String, ValidatableResponse> enrol = (key, name) -> respOrg.request()
                .header("Idempotency-Key", key)
                .body(json("{'name':'%s'}", name))
                .post("/v1/entities")
                .then();
        Set<String> ids = new HashSet<>(Concurrently.run(
                9,
                i -> enrol.apply("key-" + i % 3, "Harbor Bank")
                        .statusCode(201)
                        .extract()
                        .<String>path("id")));
        assertThat(ids).hasSize(3);
        enrol.apply("key-0", "Other Bank").statusCode(422).body("field", equalTo("Idempotency-Key"));

        Response first = respOrg.request().get("/v1/entities?limit=2");
        Response second = respOrg.request().get("/v1/entities?limit=2&cursor=" + first.path("next"));
        assertThat(Stream.of(first, second).flatMap(page -> page.<List<String>>path("items.id").stream()))
                .containsExactlyInAnyOrderElementsOf(ids);
        second.then().body("next", nullValue());
    }

    @Test
    void anAmendmentReplacesTheDetailsAndKeepsTheIdKindAndNumbers() {
        String person = respOrg.enrol(json("{'name':'A. Resident','kind':'person','reference':'c-1'}"));
        NumberAssignment assignment = respOrg.assign(person, respOrg.numbers(0, 0));

        amend(person, json("{'name':'B. Resident'}")).statusCode(200).body("name", equalTo("B. Resident"));

        assertThat(body(respOrg.get("/v1/entities/" + person), EntityResource.EnrolledEntity.class))
                .isEqualTo(new EntityResource.EnrolledEntity(person, "B. Resident", EntityKind.PERSON, null));
        assertThat(respOrg.assignments()).containsExactly(assignment);
        assertThat(respOrg.get("/v1/audit").extract().asString())
                .contains("entity.amended")
                .doesNotContain("Resident");
    }

    @Test
    void aReferenceBelongsToOneEntityOfARespOrgAtATime() {
        ObjectNode details = json("{'name':'Harbor Bank','reference':'c-1'}");
        String first = respOrg.enrol(details);
        String second = respOrg.enrol();
        HostedRespOrg.listed(world).enrol(details);

        respOrg.request().body(details).post("/v1/entities").then().statusCode(409);
        amend(second, details).statusCode(409).body("field", equalTo("reference"));
        amend(first, details).statusCode(200);
        assertThat(found("reference", "c-1")).containsExactly(first);

        amend(first, json("{'name':'Harbor Bank','reference':'c-2'}")).statusCode(200);
        amend(second, details).statusCode(200);
        assertThat(found("reference", " c-1 ")).containsExactly(second);
    }

    @Test
    void aSearchFindsPartOfANameOrAWholeReferenceOrId() {
        String bank = respOrg.enrol(json("{'name':'Harbor \u00a0 Bank','reference':'c-17'}"));
        String juice = respOrg.enrol(json("{'name':'100%% Juice'}"));

        assertThat(found("search", "BOR ba")).containsExactly(bank);
        assertThat(found("search", "c-17")).containsExactly(bank);
        assertThat(found("search", juice)).containsExactly(juice);
        assertThat(found("search", "%")).containsExactly(juice);
        assertThat(found("search", "Willow")).isEmpty();
    }

    @Test
    void anotherRespOrgsEntityCannotBeSeenFoundOrAmended() {
        String theirs = HostedRespOrg.listed(world).enrol(json("{'name':'Harbor Bank','reference':'c-1'}"));

        respOrg.get("/v1/entities/" + theirs).statusCode(404);
        amend(theirs, json("{'name':'Other Bank'}")).statusCode(404);
        assertThat(found("search", theirs)).isEmpty();
        assertThat(found("reference", "c-1")).isEmpty();
    }

    @Test
    void aNameHasOneToTwoHundredCharacters() {
        String entity = respOrg.enrol(json("{'name':'%s'}", "x".repeat(200)));

        amend(entity, json("{'name':'%s'}", "x".repeat(201))).statusCode(400).body("field", equalTo("name"));
        amend(entity, json("{'name':' '}")).statusCode(400).body("field", equalTo("name"));
    }

    @ParameterizedTest
    @ValueSource(ints = {0x1, 0x202E, 0x2066, 0x3164})
    void aNameOrAReferenceThatCannotBeReadIsRefused(int character) {
        String entity = respOrg.enrol();
        String text = Character.toString(character);

        amend(entity, json("{}").put("name", text)).statusCode(400).body("field", equalTo("name"));
        amend(entity, json("{'name':'x'}").put("reference", text))
                .statusCode(400)
                .body("field", equalTo("reference"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/v1/entities?search=",
                "/v1/entities?reference=",
                "/v1/assignments?entity=",
                "/v1/assignments?number="
            })
    void whatIsSoughtIsBounded(String query) {
        respOrg.get(query + "1".repeat(201)).statusCode(400);
    }
}
