package org.vesper.resporg.transfer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.equalTo;
import static org.vesper.testkit.service.TestJson.json;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.ValidatableResponse;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.vesper.platform.client.Role;
import org.vesper.platform.custody.MasterKey;
import org.vesper.platform.event.DomainEvent;
import org.vesper.resporg.HostedRespOrg;
import org.vesper.resporg.entity.EntityResource;
import org.vesper.stir.number.NumberRange;
import org.vesper.testkit.service.Concurrently;

@QuarkusTest
class ErasureTest extends ImportFixture {
    private ValidatableResponse erase(String entity) {
        return respOrg.request().delete("/v1/entities/" + entity).then();
    }

    private String everythingStored() {
        return world.database().query("select tablename from pg_tables where schemaname = 'public'").stream()
                .flatMap(table -> world.database().query("select t::text from " + table + " t").stream())
                .collect(Collectors.joining("\n"));
    }

    @Test
    void anEntityIsErasedByItsRespOrgOnceItHoldsNoNumberAndTheOthersAreTold() {
        String entity = respOrg.enrol();
        world.as(entity, Role.ENTITY)
                .body(json("{'account':'%s'}", entity))
                .post("/v1/grants")
                .then()
                .statusCode(201);
        respOrg.assign(entity, respOrg.numbers(0, 1));
        respOrg.release(respOrg.numbers(0, 0), entity).statusCode(201);
        erase(entity)
                .statusCode(409)
                .body("detail", containsString(respOrg.numbers(1, 1).start()));
        respOrg.release(respOrg.numbers(1, 1), entity).statusCode(201);
        HostedRespOrg.listed(world)
                .request()
                .delete("/v1/entities/" + entity)
                .then()
                .statusCode(404);

        erase(entity).statusCode(204);

        erase(entity).statusCode(404);
        respOrg.askToAssign(entity, respOrg.numbers(0, 0)).statusCode(404);
        world.as(entity, Role.ENTITY).get("/v1/grants").then().body("items", empty());
        assertThat(broker.sent(respOrg.id(), "entity.erased", DomainEvent.EntityErased.class))
                .containsExactly(new DomainEvent.EntityErased(entity, world.now()));
        world.as(entity, Role.ENTITY)
                .get("/v1/audit")
                .then()
                .body(
                        "items.action",
                        contains(
                                "entity.enrolled",
                                "grant.created",
                                "number.assigned",
                                "number.released",
                                "number.released",
                                "grant.revoked",
                                "entity.erased"));
    }

    @Test
    void noTableKeepsANameOrAReferenceThatTheEntityHasEverHad() {
        ImportReport applied = run("number,reference,name\n#0,ref-4471,Jane Quill\n#1,ref-2,Oak Garage\n", false);
        String entity = respOrg.assignments().get(0).entity();
        respOrg.request()
                .body(json("{'name':'Jane Marsh','reference':'ref-4471'}"))
                .put("/v1/entities/" + entity)
                .then()
                .statusCode(200);
        ImportReport failed = run("number,reference,name\n#2,ref-4471,Jayne Marsh\n#3,ref-4471,\n", true);
        assertThat(everythingStored()).contains("Jayne Marsh");
        respOrg.release(respOrg.numbers(0, 0), entity).statusCode(201);

        erase(entity).statusCode(204);

        assertThat(everythingStored()).doesNotContain("Quill", "Marsh", "ref-4471");
        assertThat(report(applied.id()).firstRows())
                .extracting(ImportReport.FirstRow::holder)
                .containsExactly("(erased)", "Oak Garage");
        assertThat(report(failed.id()).errorCount()).isEqualTo(failed.errorCount());
    }

    @Test
    void theAnswerThatIsKeptForAnIdempotencyKeyHoldsNoName() {
        Supplier<ValidatableResponse> enrol = () -> respOrg.request()
                .header("Idempotency-Key", "roe")
                .body(json("{'name':'Jane Roe','reference':'Roe-1'}"))
                .post("/v1/entities")
                .then();
        String entity = enrol.get().extract().path("id");
        enrol.get().body("id", equalTo(entity), "name", equalTo("Jane Roe"));

        erase(entity).statusCode(204);

        enrol.get().statusCode(404);
        String key = "idempotency " + respOrg.id() + " roe";
        String sealed = world.database()
                .query("select answer from idempotent_request where id = '" + key + "'")
                .get(0);
        assertThat(new MasterKey(world.database().masterKey())
                        .open(key, sealed, EntityResource.EnrolledEntity.class)
                        .toString())
                .contains(entity)
                .doesNotContain("Roe");
    }

    @Test
    void anErasureAndAnAssignmentThatRaceNeverBothSucceed() {
        for (int place = 0; place < 10; place++) {
            String entity = respOrg.enrol();
            NumberRange number = respOrg.numbers(place, place);

            List<Integer> statuses = Concurrently.run(
                    2,
                    index -> (index == 0 ? erase(entity) : respOrg.askToAssign(entity, number))
                            .extract()
                            .statusCode());

            assertThat(statuses).isIn(Set.of(List.of(204, 404), List.of(409, 201)));
        }
    }
}
