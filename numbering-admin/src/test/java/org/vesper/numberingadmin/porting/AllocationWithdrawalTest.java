package org.vesper.numberingadmin.porting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.equalTo;

import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.vesper.numberingadmin.AdminClient;
import org.vesper.numberingadmin.TestRespOrg;
import org.vesper.platform.event.DomainEvent;
import org.vesper.platform.store.Ids;
import org.vesper.stir.number.NumberRange;
import org.vesper.testkit.service.World;

@QuarkusTest
class AllocationWithdrawalTest {
    @Inject
    World world;

    @Inject
    AdminClient admin;

    private TestRespOrg respOrg;
    private String allocation;

    @BeforeEach
    void allocate() {
        respOrg = admin.newRespOrg();
        allocation = admin.allocationOf(respOrg);
    }

    @Test
    void aWithdrawalEndsTheBlockAndItsAssignmentsAndFreesItsNumbers() {
        Instant assigned = world.now();
        String entity = admin.assign(respOrg, respOrg.number(1));
        world.pass(Duration.ofHours(1));

        admin.withdraw(allocation).statusCode(204);

        assertThat(blocksOf(respOrg)).isEmpty();
        assertThat(withdrawn()).containsExactly(respOrg.block());
        admin.trace(respOrg.number(1), assigned)
                .body("entity", equalTo(entity), "until", equalTo(world.now().toString()));

        admin.allocate(respOrg.id(), respOrg.block()).statusCode(201);
        admin.trace(respOrg.number(1), world.now()).statusCode(404);
        admin.withdraw(allocation).statusCode(404);
        assertThat(blocksOf(respOrg)).containsExactly(respOrg.block());
    }

    @Test
    void whatWasPortedAwayOrInStaysAndWhatCameBackGoes() {
        TestRespOrg other = admin.newRespOrg();
        admin.port(respOrg.numbers(10, 10), other.id()).statusCode(201);
        admin.port(respOrg.number(10), respOrg.id()).statusCode(201);
        admin.port(other.number(0), respOrg.id()).statusCode(201);
        String entity = admin.assign(other, respOrg.number(11));

        admin.withdraw(allocation).statusCode(204);

        assertThat(withdrawn()).containsExactly(respOrg.numbers(0, 11), respOrg.numbers(20, 80));
        assertThat(blocksOf(respOrg)).containsExactly(other.number(0));
        assertThat(blocksOf(other)).contains(respOrg.numbers(11, 9));
        admin.trace(respOrg.number(11), world.now()).body("entity", equalTo(entity));
    }

    @Test
    void aBlockThatWasWhollyPortedIsNotTakenFromItsWinner() {
        admin.port(respOrg.block(), admin.newRespOrg().id()).statusCode(201);

        admin.withdraw(allocation).statusCode(404);

        assertThat(withdrawn()).isEmpty();
    }

    @Test
    void anAssignmentThatArrivesAfterTheWithdrawalCountsOnlyUntilThen() {
        Instant start = world.now();
        String entity = Ids.forEntity();
        world.pass(Duration.ofMinutes(1));
        admin.withdraw(allocation).statusCode(204);

        admin.assign(respOrg, entity, respOrg.number(1), start);

        admin.trace(respOrg.number(1), start)
                .body("entity", equalTo(entity), "until", equalTo(world.now().toString()));
    }

    @Test
    void thePageOffersTheWithdrawal() {
        assertThat(admin.request()
                        .accept("text/html")
                        .get("/pages/staff/allocations?limit=1000")
                        .asString())
                .contains("/pages/staff/allocations/" + allocation + "/withdrawal");
    }

    private List<NumberRange> withdrawn() {
        return admin.announced("allocation.withdrawn", DomainEvent.AllocationWithdrawn.class).stream()
                .filter(event -> event.respOrg().equals(respOrg.id()))
                .map(DomainEvent.AllocationWithdrawn::numbers)
                .toList();
    }

    private List<NumberRange> blocksOf(TestRespOrg owner) {
        return admin.trustList().respOrg(owner.id()).orElseThrow().blocks();
    }
}
