package org.vesper.resporg.transfer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vesper.testkit.service.TestJson.json;

import io.quarkus.test.junit.QuarkusTest;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.vesper.platform.store.Ids;

@QuarkusTest
class EntityIdTest extends ImportFixture {
    @Test
    void anIdNamesItsRespOrgWhetherTheEntityWasEnrolledOrImported() {
        respOrg.request()
                .body(json("{'name':'Harbor Bank'}"))
                .post("/v1/entities")
                .then()
                .statusCode(201);
        assertThat(summary(run("number,name\n#0,Willow Clinic\n#1,Juniper School\n", false)))
                .startsWith("applied");

        assertThat(respOrg.get("/v1/entities").extract().<List<String>>path("items.id"))
                .hasSize(3)
                .allMatch(Ids::isEntity)
                .allMatch(id -> Ids.isTaggedFor(respOrg.id(), id))
                .noneMatch(id -> Ids.isTaggedFor(respOrg.id() + "0", id));
    }
}
