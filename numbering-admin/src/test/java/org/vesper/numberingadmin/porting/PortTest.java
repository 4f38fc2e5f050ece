package org.vesper.numberingadmin.porting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.nullValue;

import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.vesper.numberingadmin.AdminClient;
import org.vesper.numberingadmin.TestRespOrg;
import org.vesper.platform.client.Role;
import org.vesper.platform.event.DomainEvent;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.trust.TrustList;
import org.vesper.testkit.events.StubBroker;
import org.vesper.testkit.service.World;

@QuarkusTest
class PortTest {
    @Inject
    World world;

    @Inject
    AdminClient admin;

    @Inject
    StubBroker broker;

    private TestRespOrg loser;
    private TestRespOrg winner;

    @BeforeEach
    void register() {
        loser = admin.newRespOrg();
        winner = admin.newRespOrg();
    }

    @Test
    void aPortSplitsTheBlockAndAPortBackLeavesNoTraceInTheList() {
        NumberRange moving = loser.numbers(10, 5);

        admin.port(moving, winner.id()).statusCode(201);
        assertThat(blocksOf(loser)).containsExactly(loser.numbers(0, 10), loser.numbers(15, 85));
        assertThat(blocksOf(winner)).containsExactly(moving, winner.block());
        assertThat(broker.sent(TrustList.ADMINISTRATOR, "number.ported", DomainEvent.NumbersPorted.class))
                .containsOnlyOnce(new DomainEvent.NumbersPorted(moving, loser.id(), winner.id(), world.now()));

        admin.port(moving, loser.id()).statusCode(201);
        assertThat(blocksOf(loser)).containsExactly(loser.block());
        assertThat(blocksOf(winner)).containsExactly(winner.block());

        // The block is stored in three parts by this time, and a port may span them.
        admin.port(loser.numbers(0, 50), winner.id()).statusCode(201);
        assertThat(blocksOf(loser)).containsExactly(loser.numbers(50, 50));
    }

    @Test
    void aPortEndsTheAssignmentOfItsNumbersAndOfNoOthers() {
        Instant assigned = world.now();
        String entity = admin.assign(loser, loser.numbers(0, 3));
        world.pass(Duration.ofHours(1));

        admin.port(loser.number(1), winner.id()).statusCode(201);

        admin.trace(loser.number(1), world.now()).statusCode(404);
        admin.trace(loser.number(1), assigned)
                .body(
                        "entity",
                        equalTo(entity),
                        "respOrg",
                        equalTo(loser.id()),
                        "until",
                        equalTo(world.now().toString()));
        admin.trace(loser.number(0), world.now()).body("entity", equalTo(entity));
        admin.trace(loser.number(2), world.now()).body("entity", equalTo(entity));
    }

    @Test
    void aPortNeedsOneLoserAndAnotherActiveWinner() {
        admin.port(loser.number(1), winner.id()).statusCode(201);

        admin.port(loser.numbers(0, 2), winner.id()).statusCode(422).body("field", equalTo("numbers"));
        admin.port(world.newBlock(), winner.id()).statusCode(422).body("field", equalTo("numbers"));
        admin.port(loser.number(0), loser.id()).statusCode(422).body("field", equalTo("to"));
        admin.suspend(winner.id());
        admin.port(loser.number(0), winner.id()).statusCode(422).body("field", equalTo("to"));
        assertThat(blocksOf(loser)).containsExactly(loser.number(0), loser.numbers(2, 98));
    }

    @Test
    void aRespOrgPagesThroughThePortsThatItWonOrLostAndAnAuditorSeesAll() {
        TestRespOrg third = admin.newRespOrg();
        admin.port(loser.number(0), winner.id()).statusCode(201);
        admin.port(loser.number(1), third.id()).statusCode(201);
        world.pass(Duration.ofSeconds(1));
        admin.port(winner.number(0), third.id()).statusCode(201);

        String next = admin.as(winner)
                .get("/v1/ports?limit=1")
                .then()
                .body("items.from", equalTo(List.of(loser.id())), "items.to", equalTo(List.of(winner.id())))
                .extract()
                .path("next");
        admin.as(winner)
                .get("/v1/ports?cursor=" + next)
                .then()
                .body("items.numbers.start", equalTo(List.of(winner.number(0).start())), "next", nullValue());
        admin.as(winner).get("/v1/ports?cursor=x").then().statusCode(400);
        assertThat(world.as("auditor", Role.AUDITOR).get("/v1/ports?limit=1000").<List<String>>path("items.to"))
                .contains(winner.id(), third.id());
        assertThat(admin.as(winner)
                        .accept("text/html")
                        .get("/pages/staff/allocations/ports")
                        .asString())
                .contains(loser.id(), third.id());
    }

    private List<NumberRange> blocksOf(TestRespOrg respOrg) {
        return admin.trustList().respOrg(respOrg.id()).orElseThrow().blocks();
    }
}
