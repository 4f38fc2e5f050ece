package org.vesper.resporg.assignment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.equalTo;

import io.quarkus.test.junit.QuarkusTest;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.vesper.platform.client.Role;
import org.vesper.platform.event.DomainEvent;
import org.vesper.platform.event.DomainEvent.NumbersPorted;
import org.vesper.platform.store.NumberAssignment;
import org.vesper.resporg.HostedRespOrg;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.trust.TrustList;

@QuarkusTest
class PortTest extends AssignmentFixture {
    /** The trust list changes at once. The event is for the test to deliver. */
    private NumbersPorted portAway(NumberRange numbers) {
        respOrg.listWith(respOrg.block().without(numbers));
        return new NumbersPorted(numbers, respOrg.id(), "winner", world.now());
    }

    private void deliver(NumbersPorted port) {
        broker.deliver(TrustList.ADMINISTRATOR, world.administrator().key(), "number.ported", port);
    }

    @Test
    void aPortEndsTheAssignmentOfItsNumbersAndNoOthers() {
        respOrg.assign(bank, respOrg.numbers(0, 9));

        deliver(portAway(respOrg.numbers(4, 5)));

        assertThat(respOrg.assignedNumbers()).containsExactly(respOrg.numbers(0, 3), respOrg.numbers(6, 9));
        respOrg.askToAssign(bank, respOrg.numbers(4, 4)).statusCode(422);
        world.as(bank, Role.ENTITY)
                .get("/v1/audit")
                .then()
                .body(
                        "items[-1].action",
                        equalTo("number.ported"),
                        "items[-1].actor",
                        equalTo(TrustList.ADMINISTRATOR));
    }

    @Test
    void aLatePortLeavesWhatTheWinnerHasAssignedOnTheSameService() {
        NumberRange numbers = respOrg.assign(bank, respOrg.numbers(0, 9)).numbers();
        HostedRespOrg winner = HostedRespOrg.listed(world);
        Instant ported = portAway(numbers).at();
        winner.listWith(List.of(numbers));
        NumberAssignment won = winner.assign(winner.enrol(), numbers);
        world.pass(Duration.ofDays(1));

        deliver(new NumbersPorted(numbers, respOrg.id(), winner.id(), ported));

        assertThat(respOrg.assignments()).isEmpty();
        assertThat(winner.assignments()).containsExactly(won);
    }

    @Test
    void whileTheNumbersAreGoneAPortAlsoEndsAssignmentsThatAreDatedAfterIt() {
        Instant ported = world.now();
        world.clock().add(Duration.ofSeconds(5));
        NumberRange numbers = respOrg.assign(bank, respOrg.numbers(0, 9)).numbers();
        portAway(numbers);

        deliver(new NumbersPorted(numbers, respOrg.id(), "winner", ported));

        assertThat(respOrg.assignments()).isEmpty();
    }

    @Test
    void aPortThatArrivesAfterTheNumbersCameBackEndsOnlyTheAssignmentsFromBeforeIt() {
        respOrg.assign(bank, respOrg.numbers(0, 4));
        NumbersPorted port = portAway(respOrg.numbers(0, 9));
        world.pass(Duration.ofSeconds(1));
        respOrg.listWith(List.of(respOrg.block()));
        NumberAssignment afterwards = respOrg.assign(bank, respOrg.numbers(5, 9));

        deliver(port);

        assertThat(respOrg.assignments()).containsExactly(afterwards);
    }

    @Test
    void onlyTheAdministratorCanPort() {
        NumberAssignment made = respOrg.assign(bank, respOrg.numbers(0, 9));
        String rival = world.newId("resp-org");
        SoftwareKey key = SoftwareKey.generate();
        world.administrator()
                .list(new TrustList.RespOrg(
                        rival, URI.create("https://rival.example"), List.of(key.publicKey()), List.of()));

        assertThat(broker.offer(broker.event(
                        rival,
                        key,
                        "number.ported",
                        new NumbersPorted(made.numbers(), respOrg.id(), rival, world.now()))))
                .isPresent();

        assertThat(respOrg.assignments()).containsExactly(made);
    }

    @Test
    void aBlockThatIsTakenBackEndsItsAssignmentsForGood() {
        respOrg.assign(bank, respOrg.numbers(0, 9));
        respOrg.listWith(List.of(respOrg.numbers(5, 99)));

        broker.deliver(
                TrustList.ADMINISTRATOR,
                world.administrator().key(),
                "allocation.withdrawn",
                new DomainEvent.AllocationWithdrawn(respOrg.numbers(0, 4), respOrg.id(), world.now()));

        respOrg.listWith(List.of(respOrg.block()));
        assertThat(respOrg.assignedNumbers()).containsExactly(respOrg.numbers(5, 9));
        world.as(bank, Role.ENTITY).get("/v1/audit").then().body("items[-1].action", equalTo("number.withdrawn"));
    }

    @Test
    void aLatePortLeavesANewAssignmentInThePartThatHasComeBack() {
        NumbersPorted port = portAway(respOrg.numbers(0, 9));
        world.pass(Duration.ofSeconds(1));
        respOrg.listWith(List.of(respOrg.numbers(5, 99)));
        NumberAssignment afterwards = respOrg.assign(bank, respOrg.numbers(5, 9));

        deliver(port);

        assertThat(respOrg.assignments()).containsExactly(afterwards);
    }
}
