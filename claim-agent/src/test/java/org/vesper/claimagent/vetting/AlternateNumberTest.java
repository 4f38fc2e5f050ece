package org.vesper.claimagent.vetting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.nullValue;
import static org.vesper.testkit.service.TestJson.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.test.junit.QuarkusTest;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vesper.platform.event.DomainEvent.Assignment;
import org.vesper.platform.event.DomainEvent.NumbersPorted;
import org.vesper.platform.event.DomainEvent.NumbersReleased;
import org.vesper.platform.event.DomainEvent.VettingWithdrawn;
import org.vesper.platform.store.Ids;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.trust.TrustList;

@QuarkusTest
class AlternateNumberTest extends VettingFixture {
    private static final int APN = 50;

    private NumberRange numbers(int first, int last) {
        return NumberRange.between(block.low() + first, block.low() + last);
    }

    private ObjectNode withApn() {
        return json("{'claims':{'rcd':{'nam':'Harbor Bank','apn':'%s'}}}", block.low() + APN);
    }

    private void release(String issuer, String entity, NumberRange numbers, Instant at) {
        broker.deliver(
                issuer,
                respOrgKey,
                "number.released",
                new NumbersReleased(List.of(new Assignment(entity, numbers)), at));
    }

    @ParameterizedTest
    @CsvSource({"0, 49, true", "0, 50, false", "50, 99, false", "51, 99, true"})
    void aReleaseCostsTheAlternateNumberOnlyIfItTakesThatNumber(int first, int last, boolean kept) {
        String id = vet(withApn());

        release(respOrg, bank, numbers(first, last), world.now());

        review(id).body("status", equalTo("approved"));
        askForClaims(id)
                .statusCode(200)
                .body(
                        "claims.rcd.nam",
                        equalTo("Harbor Bank"),
                        "claims.rcd.apn",
                        equalTo(kept ? numbers(APN, APN).start() : null));
        assertThat(announcedEnds()).hasSize(kept ? 0 : 1);
    }

    @Test
    void aPortTakesTheAlternateNumberOutOfApprovedAndPendingApplications() {
        String approved = vet(withApn());
        String pending = apply(json(NAME).set("alternatives", Json.object().set("branch", withApn())));
        String without = vet(json(NAME));

        broker.deliver(
                TrustList.ADMINISTRATOR,
                world.administrator().key(),
                "number.ported",
                new NumbersPorted(numbers(APN, APN), respOrg, "winner", world.now()));

        review(approved)
                .body(
                        "status",
                        equalTo("approved"),
                        "claims.rcd.apn",
                        nullValue(),
                        "checks.find { it.name == 'apn' }.detail",
                        containsString("was ported"));
        decide(pending, true).statusCode(200).body("alternatives.branch.rcd.apn", nullValue());
        review(without).body("status", equalTo("approved"));
        assertThat(announcedEnds()).containsExactly(new VettingWithdrawn(approved, world.now()));
    }

    @Test
    void aReleaseByAnotherRespOrgOrFromAnotherEntityEndsNothing() {
        String id = vet(withApn());

        release(newRespOrg(List.of(world.newBlock())), bank, block, world.now());
        release(respOrg, Ids.forEntity(), block, world.now());

        review(id)
                .body(
                        "status",
                        equalTo("approved"),
                        "claims.rcd.apn",
                        equalTo(numbers(APN, APN).start()));
    }

    @Test
    void aLateReleaseLeavesAVettingFromAfterTheNumberCameBack() {
        String before = vet(withApn());
        Instant released = world.now();
        world.pass(Duration.ofDays(1));
        String after = vet(withApn());

        release(respOrg, bank, numbers(APN, APN), released);

        review(before).body("claims.rcd.apn", nullValue());
        review(after).body("claims.rcd.apn", equalTo(numbers(APN, APN).start()));
    }

    @Test
    void theNumberIsKeptInTheClearOnlyWhileTheApplicationIsPendingOrApproved() {
        String pending = apply(withApn());
        String approved = vet(withApn());
        decide(apply(withApn()), false).statusCode(200);
        withdraw(asBank(), vet(withApn())).statusCode(200);

        assertThat(world.database()
                        .query("select application from alternate_number where number = " + (block.low() + APN)))
                .containsExactlyInAnyOrder(pending, approved);
    }

    @ParameterizedTest
    @ValueSource(strings = {"value", "hash", "commit"})
    void whatIsLeftGetsTokensUnderANewIdWhichEndsWithTheApplication(String mode) {
        String id = vet(withApn().set("privacy", json("{'rcd':'%s'}", mode)));
        Bytes withApn = constraintsOf(id);

        release(respOrg, bank, numbers(APN, APN), world.now());

        askForToken(id, withApn).statusCode(403);
        assertThat(tokenOf(id).vetting()).contains(id + ".1");
        assertThat(askForClaims(id).extract().asString())
                .contains("Harbor Bank")
                .doesNotContain("apn");
        withdraw(asBank(), id).statusCode(200);
        assertThat(announcedEnds()).extracting(VettingWithdrawn::vetting).containsExactly(id, id + ".1");
    }
}
