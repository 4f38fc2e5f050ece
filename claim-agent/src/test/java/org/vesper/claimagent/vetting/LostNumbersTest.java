package org.vesper.claimagent.vetting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.equalTo;
import static org.vesper.testkit.service.TestJson.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.test.junit.QuarkusTest;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vesper.platform.event.DomainEvent;
import org.vesper.stir.number.NumberRange;
import org.vesper.testkit.service.Concurrently;

@QuarkusTest
class LostNumbersTest extends VettingFixture {
    private NumberRange numbers(int first, int last) {
        return NumberRange.between(block.low() + first, block.low() + last);
    }

    /** Several changes fall into one second, which is all that a token's iat can tell apart. */
    private Instant aMomentLater() {
        world.clock().add(Duration.ofMillis(5));
        return world.now();
    }

    private void lose(String type, NumberRange numbers, Instant at) {
        switch (type) {
            case "number.released" ->
                broker.deliver(
                        respOrg,
                        respOrgKey,
                        type,
                        new DomainEvent.NumbersReleased(List.of(new DomainEvent.Assignment(bank, numbers)), at));
            case "number.ported" ->
                fromAdministrator(type, new DomainEvent.NumbersPorted(numbers, respOrg, "winner", at));
            default -> fromAdministrator(type, new DomainEvent.AllocationWithdrawn(numbers, respOrg, at));
        }
    }

    private void giveBack(NumberRange numbers, Instant at) {
        broker.deliver(
                respOrg,
                respOrgKey,
                "number.assigned",
                new DomainEvent.NumbersAssigned(List.of(new DomainEvent.Assignment(bank, numbers)), at));
    }

    @AfterEach
    void leaveTheClockAtAWholeSecond() {
        world.clock().setInstant(world.now().plusSeconds(1).truncatedTo(ChronoUnit.SECONDS));
    }

    @ParameterizedTest
    @ValueSource(strings = {"number.released", "number.ported", "allocation.withdrawn"})
    void aProofFromBeforeALossIsRefusedAndOneFromAfterTheNumberCameBackIsTaken(String type) {
        ObjectNode stale = json(NAME).put("proof", proofOf(bank));

        lose(type, numbers(7, 7), aMomentLater());

        world.pass(Duration.ofMillis(5));
        submit(bank, stale)
                .statusCode(422)
                .body("field", equalTo("proof"), "detail", containsString("Fetch a new one"));
        vet(json(NAME));
    }

    @ParameterizedTest
    @CsvSource({"number.released, released", "number.ported, ported", "allocation.withdrawn, taken back"})
    void anApplicationKeepsTheOtherNumbersAndEndsWithItsLast(String type, String how) {
        String approved = vet(json(NAME));
        String pending = apply(json(NAME));

        lose(type, numbers(1, 99), aMomentLater());

        review(approved).body("status", equalTo("approved"), "numbers.count", contains(1));
        review(pending).body("status", equalTo("pending"));
        askForToken(approved).statusCode(200);
        assertThat(announcedEnds()).isEmpty();

        lose(type, numbers(0, 0), aMomentLater());
        giveBack(block, aMomentLater());

        asBank().get("/v1/applications/" + approved)
                .then()
                .body("status", equalTo("withdrawn"), "endedBecause", containsString(how));
        decide(pending, true).statusCode(409);
        assertThat(announcedEnds())
                .extracting(DomainEvent.VettingWithdrawn::vetting)
                .containsExactly(approved);
    }

    @ParameterizedTest
    @ValueSource(strings = {"number.released", "number.ported", "allocation.withdrawn"})
    void anEventThatArrivesAfterTheApprovalStillOutdatesTheProof(String type) {
        ObjectNode stale = json(NAME).put("proof", proofOf(bank));
        Instant lost = aMomentLater();
        aMomentLater();
        String onStaleProof = vet(stale);
        String onFreshProof = vet(json(NAME));

        lose(type, block, lost);

        review(onStaleProof).body("status", equalTo("withdrawn"));
        review(onFreshProof).body("status", equalTo("approved"));
    }

    @Test
    void aNumberThatIsGivenBackCountsAgainInWhicheverOrderTheEventsArrive() {
        String id = vet(json(NAME));
        lose("number.released", numbers(0, 0), aMomentLater());
        giveBack(numbers(0, 0), aMomentLater());
        Instant released = aMomentLater();
        giveBack(numbers(1, 1), aMomentLater());
        lose("number.released", numbers(1, 1), released);

        lose("number.released", numbers(2, 99), aMomentLater());

        review(id).body("status", equalTo("approved"), "numbers.count", contains(2));
    }

    @Test
    void theTrustListBarsAnApplicationAndAnApprovalBeforeThePortsEventArrives() {
        String withApn = apply(json("{'claims':{'rcd':{'nam':'Harbor Bank','apn':'%s'}}}", block.start()));
        String first = apply(json(NAME));
        String second = apply(json(NAME));

        changeUnnoticed(List.of(numbers(1, 99)), "rcd");
        submit(bank, json(NAME)).statusCode(422).body("field", equalTo("proof"));
        decide(withApn, true).statusCode(422).body("detail", containsString("alternate number"));
        decide(first, true).statusCode(200);

        changeUnnoticed(List.of(), "rcd");
        decide(second, true).statusCode(422);
        decide(second, false).statusCode(200);
    }

    @Test
    void aProofThatTheLoserSignedJustAfterAPortDoesNotCount() {
        Instant ported = world.now();
        aMomentLater();
        String id = vet(json(NAME));
        changeUnnoticed(List.of(), "rcd");

        lose("number.ported", block, ported);

        review(id).body("status", equalTo("withdrawn"));
    }

    @Test
    void anApplicationOfRelease1EndsWithItsNumbersToo() {
        String id = vet(json(NAME));
        world.database()
                .query(
                        "update application set proved_at = null, lowest_number = null, highest_number = null where id = '"
                                + id + "' returning id");

        lose("number.ported", block, aMomentLater());

        review(id).body("status", equalTo("withdrawn"));
    }

    @Test
    void anApplicationThatRacesAReleaseIsRefusedOrEnded() {
        ObjectNode stale = json(NAME).put("proof", proofOf(bank));
        Instant released = aMomentLater();

        Concurrently.run(8, index -> {
            if (index == 0) {
                lose("number.released", block, released);
            } else {
                submit(bank, stale);
            }
            return index;
        });

        asBank().get("/v1/applications?status=pending").then().body("items", empty());
    }
}
