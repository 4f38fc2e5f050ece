package org.vesper.authservice.persona;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.notNullValue;
import static org.hamcrest.Matchers.nullValue;
import static org.vesper.testkit.calls.TestSwitch.BANK;
import static org.vesper.testkit.calls.TestSwitch.CLINIC;
import static org.vesper.testkit.calls.TestSwitch.call;
import static org.vesper.testkit.service.TestJson.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.ValidatableResponse;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.vesper.authservice.Customer;
import org.vesper.authservice.TestPersona;
import org.vesper.authservice.certificate.Grant;
import org.vesper.authservice.stub.StubAcmeServer;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.constraint.ClaimVerdict;
import org.vesper.stir.constraint.VettedClaims;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.verify.PassportVerdict;

/** What calls get when some of a persona's authority ends, and when it comes back. */
@QuarkusTest
class LostAuthorityTest extends RenewalFixture {
    private static final NumberRange NEXT_DOOR = NumberRange.single("12025550102");

    private TestPersona namedPair() {
        Customer customer = enrol(new NumberRange(BANK, 2));
        return customer.create(vettedPersona(customer, named("Harbor Bank")));
    }

    private void release(TestPersona persona, NumberRange numbers) {
        respOrg.release(persona.owner().id(), numbers);
        acme.announceRevocation(persona.certificate());
        awaitRenewals();
    }

    private void giveBack(TestPersona persona) {
        respOrg.assign(persona.owner().id(), persona.owner().numbers());
        acme.announceAssignmentTo(persona.owner().id());
        awaitRenewals();
    }

    @Test
    void anExpiredPersonaLeavesTheCarriersTokenAndShowsItsFault() {
        TestPersona bank = persona(BANK);
        acme.goDown();
        pass(Duration.ofHours(25));
        certifyCarrier();

        assertOnlyTheCarrierSigns("certificate-expired");
        bank.show().body("fault", equalTo("certificate-expired"));
    }

    @Test
    void claimsThatTheCertificateDoesNotPermitLeaveBothTokens() {
        certifyCarrier();
        persona(BANK, named("Harbor Bank"));
        ObjectNode attested = call.deepCopy().put("attest", "A");

        List<PassportVerdict> given = verify(
                        call, carrier.sign(attested.deepCopy().set("claims", json("{'rcd':{'nam':'Tax Office'}}"))))
                .passports();
        List<PassportVerdict> unknown =
                verify(call, carrier.sign(attested.put("alternative", "sales"))).passports();

        assertThat(given)
                .extracting(PassportVerdict::status)
                .containsExactly(PassportVerdict.Status.VALID, PassportVerdict.Status.VALID);
        assertThat(given.get(0).claims().get("rcd").status()).isEqualTo(ClaimVerdict.Status.UNVETTED);
        assertThat(given.get(1).claims()).isEmpty();
        assertThat(vettedName(unknown.get(1))).isEqualTo("Harbor Bank");
    }

    @Test
    void theOtherNumbersKeepTheirCallsAndTheirNameThroughARelease() {
        TestPersona bank = namedPair();
        Certificate first = bank.certificate();
        respOrg.release(bank.owner().id(), NEXT_DOOR);
        acme.holdOrders();

        acme.announceRevocation(first);
        await().until(() -> acme.ordersPlaced() == 2);
        assertThat(signingCertificate()).isEqualTo(first);
        acme.releaseOrders();
        awaitRenewals();
        ca.revoke(first);

        assertThat(vettedName(signAndVerify(call))).isEqualTo("Harbor Bank");
        carrier.askToSign(call(NEXT_DOOR.start(), CLINIC)).statusCode(422);
        bank.show().body("fault", nullValue(), "renewalError", containsString("no longer holds " + NEXT_DOOR));
    }

    @Test
    void claimsThatNarrowDuringARenewalKeepWhatRemains() {
        TestPersona bank =
                persona(BANK, VettedClaims.pin(json("{'rcd':{'nam':'Harbor Bank'},'crn':'Your loan'}"), Map.of()));
        claimAgent.narrowAfterTheNextReading(bank.owner().id(), named("Harbor Bank"));

        bank.askToRenew().statusCode(200).body("renewalError", nullValue());

        PassportVerdict token = signAndVerify(call);
        assertThat(vettedName(token)).isEqualTo("Harbor Bank");
        assertThat(token.claims()).doesNotContainKey("crn");
    }

    @Test
    void claimsThatChangeAndChangeBackDuringARenewalAreKept() {
        TestPersona bank = persona(BANK, named("Harbor Bank"));
        claimAgent.waverAtTheNextToken(bank.owner().id());

        bank.askToRenew().statusCode(200).body("renewalError", nullValue());

        assertThat(vettedName(signAndVerify(call))).isEqualTo("Harbor Bank");
    }

    @Test
    void aVettingThatEndsDuringTheOrderCostsOnlyTheName() {
        Customer customer = enrol(BANK);
        Instant end = world.now().plus(Duration.ofHours(1)).truncatedTo(ChronoUnit.SECONDS);
        TestPersona bank = customer.create(customer.personaFor(carrier)
                .set(
                        "claimAgent",
                        Json.tree(claimAgent.approve(customer.id(), customer.numbers(), named("Harbor Bank"), end))));
        pass(Duration.between(world.now(), end).minusSeconds(5));
        int placed = acme.ordersPlaced();
        acme.holdOrders();
        CompletableFuture<ValidatableResponse> renewal =
                CompletableFuture.supplyAsync(bank::askToRenew, task -> new Thread(task).start());
        await().until(() -> acme.ordersPlaced() > placed);

        world.clock().add(Duration.ofMillis(4500));
        acme.releaseOrders();

        renewal.join().statusCode(200).body("renewalError", containsString("The vetting has ended."));
        assertThat(signAndVerify(call).claims()).isEmpty();
    }

    @Test
    void aCertificateThatCannotBeReplacedStopsSigningBeforeItIsOnTheCrl() {
        certifyCarrier();
        TestPersona bank = persona(BANK);
        respOrg.goDown();
        acme.announceRevocation(bank.certificate());

        pass(StubAcmeServer.NOTICE.minusMillis(1001));
        assertThat(signingCertificate()).isEqualTo(bank.certificate());
        pass(Duration.ofMillis(1));
        assertOnlyTheCarrierSigns("certificate-revoked");
    }

    @Test
    void aNumberThatIsGivenBackDaysLaterIsInUseAtOnceAndNothingWasOrderedMeanwhile() {
        TestPersona bank = namedPair();
        release(bank, NEXT_DOOR);
        outlastTheRetries();
        assertThat(issuedTo(bank)).hasSize(2);
        pass(Duration.ofDays(3));

        giveBack(bank);

        assertThat(vettedName(signAndVerify(call(NEXT_DOOR.start(), CLINIC)))).isEqualTo("Harbor Bank");
        bank.show().body("renewalError", nullValue());
    }

    @Test
    void aPersonaWithNoNumberLeftStopsAskingUntilOneIsGivenBack() {
        TestPersona bank = persona(BANK);
        release(bank, NumberRange.single(BANK));
        bank.show()
                .body("fault", equalTo("certificate-revoked"), "renewalError", containsString("no longer holds any"));
        outlastTheRetries();

        respOrg.goDown();
        pass(Duration.ofDays(40));
        assertThat(respOrg.turnedAway()).isZero();

        respOrg.recover();
        giveBack(bank);
        assertThat(signingCertificate()).isEqualTo(issuedTo(bank).get(1));
    }

    @Test
    void aPersonaWhoseGrantIsGoneStopsAskingOnceItHasExpired() {
        persona(BANK);
        respOrg.refuse("The grant has been revoked.");
        pass(Duration.ofHours(25));
        outlastTheRetries();

        respOrg.goDown();
        pass(Duration.ofDays(1));

        assertThat(respOrg.turnedAway()).isZero();
    }

    @Test
    void aFormerHoldersNewerPersonaDoesNotHideTheRightfulOne() {
        persona(BANK, named("Harbor Bank"));
        world.clock().add(Duration.ofSeconds(1));
        TestPersona former = persona(BANK, named("Willow Clinic"));

        release(former, NumberRange.single(BANK));

        assertThat(vettedName(signAndVerify(call))).isEqualTo("Harbor Bank");
    }

    @Test
    void callsResumeAtOnceAfterALongSuspensionOfTheRespOrg() {
        TestPersona bank = persona(BANK);
        world.administrator().suspend(respOrg.id());
        ca.revoke(bank.certificate());
        outlastTheRetries();
        pass(Duration.ofDays(2));
        bank.show().body("fault", notNullValue(), "renewalError", containsString("not on the trust list"));

        world.administrator().reinstate(respOrg.id());
        awaitRenewals();

        assertThat(signingCertificate()).isEqualTo(issuedTo(bank).get(1));
    }

    @Test
    void aSuspendedAgentCostsOnlyTheNameAndOnlyUntilItIsReinstated() {
        TestPersona bank = persona(BANK, named("Harbor Bank"));
        world.administrator().suspend(claimAgent.id());
        acme.announceRevocation(bank.certificate());
        awaitRenewals();
        assertThat(signAndVerify(call.deepCopy().set("claims", json("{'rcd':{'nam':'Harbor Bank'}}")))
                        .claims())
                .isEmpty();
        outlastTheRetries();

        world.administrator().reinstate(claimAgent.id());
        awaitRenewals();

        assertThat(vettedName(signAndVerify(call))).isEqualTo("Harbor Bank");
    }

    @Test
    void anAgentThatVouchesForMoreThanItMayCostsOnlyTheName() {
        TestPersona bank = persona(BANK, named("Harbor Bank"));
        claimAgent.mayVet("crn");
        acme.announceRevocation(bank.certificate());
        awaitRenewals();

        pass(StubAcmeServer.NOTICE);
        assertThat(signAndVerify(call).claims()).isEmpty();
        bank.show().body("fault", nullValue(), "renewalError", containsString("may not vet rcd"));

        claimAgent.mayVet("crn", "rcd");
        awaitRenewals();
        assertThat(vettedName(signAndVerify(call))).isEqualTo("Harbor Bank");
    }

    @Test
    void newsThatComesDuringARenewalIsNotLost() {
        TestPersona bank = namedPair();
        respOrg.release(bank.owner().id(), NEXT_DOOR);
        acme.holdOrders();
        acme.announceRevocation(bank.certificate());
        await().until(() -> acme.ordersPlaced() == 2);

        respOrg.assign(bank.owner().id(), bank.owner().numbers());
        acme.announceAssignmentTo(bank.owner().id());
        reviews.review();
        acme.releaseOrders();
        awaitRenewals();

        signAndVerify(call(NEXT_DOOR.start(), CLINIC));
    }

    @Test
    void theNameLastsAsLongAsItsVettingAndTheNumberGoesOnWithoutAGap() {
        Customer customer = enrol(BANK);
        Instant end = world.now().plus(Duration.ofHours(1)).truncatedTo(ChronoUnit.SECONDS);
        Grant vetting = claimAgent.approve(customer.id(), customer.numbers(), named("Harbor Bank"), end);
        TestPersona bank = customer.create(customer.personaFor(carrier).set("claimAgent", Json.tree(vetting)));
        pass(Duration.ofSeconds(1));
        pass(Duration.ofMinutes(50));
        bank.show().body("notAfter", equalTo(end.toString()), "otherCertificates", hasSize(1));

        world.clock().setInstant(end.minusSeconds(2));
        assertThat(vettedName(signAndVerify(call))).isEqualTo("Harbor Bank");
        world.clock().add(Duration.ofSeconds(1));
        assertThat(signAndVerify(call).claims()).isEmpty();

        pass(Duration.ofSeconds(1));
        assertThat(issuedTo(bank)).hasSize(2).endsWith(bank.certificate());
    }
}
