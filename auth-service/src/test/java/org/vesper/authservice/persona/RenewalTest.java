package org.vesper.authservice.persona;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.notNullValue;
import static org.hamcrest.Matchers.nullValue;
import static org.vesper.testkit.calls.TestSwitch.BANK;
import static org.vesper.testkit.calls.TestSwitch.CLINIC;
import static org.vesper.testkit.calls.TestSwitch.SHOP;
import static org.vesper.testkit.calls.TestSwitch.call;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.ValidatableResponse;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.vesper.authservice.Customer;
import org.vesper.authservice.TestPersona;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.verify.VerifierPolicy;

@QuarkusTest
class RenewalTest extends RenewalFixture {
    @Inject
    Personas personas;

    @Test
    void aCertificateIsRenewedBetweenHalfAndTwoThirdsOfItsLifeForANewKey() {
        TestPersona bank = persona(BANK, named("Harbor Bank"));
        Certificate first = bank.certificate();

        pass(Duration.ofHours(12).minusSeconds(1));
        assertThat(issuedTo(bank)).containsExactly(first);

        pass(Duration.ofHours(4).plusSeconds(1));
        Certificate second = signingCertificate();
        assertThat(issuedTo(bank)).containsExactly(first, second);
        assertThat(second.publicKey()).isNotEqualTo(first.publicKey());
        assertThat(vettedName(signAndVerify(call))).isEqualTo("Harbor Bank");
    }

    @Test
    void noCallFailsWhileShortCertificatesFollowEachOtherAndNoneIsWasted() {
        ca.setLifetime(Duration.ofSeconds(15));
        TestPersona bank = persona(BANK);

        Set<Certificate> used = new LinkedHashSet<>();
        for (int seconds = 0; seconds < 45; seconds += 3) {
            pass(Duration.ofSeconds(3));
            used.add(signingCertificate());
        }

        assertThat(used).hasSizeGreaterThanOrEqualTo(4).containsExactlyElementsOf(issuedTo(bank));
    }

    @Test
    void theMetricCountsDownToTheEndOfTheNearestCertificate() {
        TestPersona bank = persona(BANK);
        pass(Duration.ofHours(1));
        persona(CLINIC);

        long left = Duration.between(world.now(), bank.certificate().notAfter()).toSeconds();
        assertThat(world.anonymous().get("/q/metrics").asString())
                .contains("vesper_certificate_nearest_expiry_seconds{kind=\"persona\"} " + left + ".0");
    }

    @Test
    void anOutageOfTheCaIsRiddenOut() {
        TestPersona bank = persona(BANK, named("Harbor Bank"));
        Certificate first = bank.certificate();

        acme.goDown();
        pass(Duration.ofHours(23));
        bank.show().body("renewalError", containsString("gave no certificate"), "fault", nullValue());
        assertThat(signingCertificate()).isEqualTo(first);

        acme.recover();
        pass(UNTIL_FIRST_RETRY);
        bank.show().body("renewalError", nullValue());
        assertThat(signingCertificate()).isNotEqualTo(first);
        assertThat(vettedName(signAndVerify(call))).isEqualTo("Harbor Bank");
    }

    @Test
    void thePauseBetweenAttemptsDoublesUpToALimit() {
        persona(BANK);
        respOrg.goDown();
        pass(UNTIL_DUE);

        int attempts = 1;
        for (int longestPause : List.of(1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 512)) {
            Duration half = Duration.ofSeconds(longestPause).dividedBy(2);
            pass(half.minusMillis(1));
            assertThat(respOrg.turnedAway()).isEqualTo(attempts);
            pass(half.plusMillis(1));
            attempts++;
            assertThat(respOrg.turnedAway()).isEqualTo(attempts);
        }
    }

    @Test
    void aRespOrgThatRefusesLeavesTheCertificateInUseAndItsReasonIsShown() {
        TestPersona bank = persona(BANK);
        Certificate first = bank.certificate();

        respOrg.refuse("The grant has been revoked.");
        pass(UNTIL_DUE);

        bank.show().body("renewalError", containsString("The grant has been revoked."));
        assertThat(signingCertificate()).isEqualTo(first);
    }

    @Test
    void aClaimAgentThatIsDownDoesNotCostTheNameWhileTheCertificateIsGood() {
        TestPersona bank = persona(BANK, named("Harbor Bank"));

        claimAgent.goDown();
        pass(UNTIL_DUE);

        bank.show().body("renewalError", containsString("503"));
        assertThat(vettedName(signAndVerify(call))).isEqualTo("Harbor Bank");
    }

    @Test
    void theNumberOutlivesTheNameWithoutAGapWhileTheAgentIsDown() {
        TestPersona bank = persona(BANK, named("Harbor Bank"));
        Instant end = bank.certificate().notAfter();
        claimAgent.goDown();
        pass(UNTIL_DUE);
        pass(Duration.ofHours(1));
        assertThat(issuedTo(bank)).hasSize(2);

        // No job runs from here on.
        world.clock().setInstant(end.minusSeconds(2));
        assertThat(vettedName(signAndVerify(call))).isEqualTo("Harbor Bank");
        world.clock().add(Duration.ofSeconds(1));
        assertThat(signAndVerify(call).claims()).isEmpty();
    }

    @Test
    void aClaimAgentThatStaysDownCostsTheNameButNotTheNumber() {
        TestPersona bank = persona(BANK, named("Harbor Bank"));

        claimAgent.goDown();
        pass(Duration.ofHours(25));
        assertThat(signAndVerify(call).claims()).isEmpty();
        bank.show().body("renewalError", containsString("The certificate has no claims."));

        claimAgent.recover();
        pass(UNTIL_DUE);
        assertThat(vettedName(signAndVerify(call))).isEqualTo("Harbor Bank");
    }

    @Test
    void aVettingThatHasEndedIsLeftOutOfTheNextCertificate() {
        TestPersona bank = persona(BANK, named("Harbor Bank"));

        claimAgent.withdrawVettingsOf(bank.owner().id());
        pass(UNTIL_DUE);

        bank.show().body("renewalError", containsString("The vetting has ended."));
        assertThat(signAndVerify(call).claims()).isEmpty();
    }

    @Test
    void aRevokedCertificateIsReplacedAtOnceByOneForTheNumbersThatAreLeft() {
        Customer customer = enrol(new NumberRange(BANK, 2));
        TestPersona bank = customer.create(customer.personaFor(carrier));
        TestPersona bystander = persona(SHOP);

        respOrg.release(customer.id(), NumberRange.single("12025550102"));
        ca.revoke(bank.certificate());

        await().untilAsserted(() -> carrier.askToSign(call).statusCode(200));
        assertThat(signingCertificate().tnAuthList().orElseThrow().numbers()).containsExactly(NumberRange.single(BANK));
        carrier.askToSign(call("12025550102", CLINIC)).statusCode(422).body("reason", equalTo("number-not-authorized"));
        awaitRenewals();
        assertThat(issuedTo(bystander)).hasSize(1);
    }

    @Test
    void untilARevokedCertificateIsReplacedOnlyTheCarriersTokenIsSigned() {
        certifyCarrier();
        TestPersona bank = persona(BANK);

        acme.goDown();
        ca.revoke(bank.certificate());
        awaitRenewals();
        bank.show().body("renewalError", notNullValue());

        bank.show().body("fault", equalTo("certificate-revoked"));
        assertOnlyTheCarrierSigns("certificate-revoked");

        acme.recover();
        pass(UNTIL_FIRST_RETRY);
        bank.show().body("fault", nullValue());
        assertThat(signingCertificate()).isEqualTo(issuedTo(bank).get(1));
    }

    @Test
    void aCertificateThatWouldNotVerifyDoesNotReplaceOneThatDoes() {
        TestPersona bank = persona(BANK);
        Certificate first = bank.certificate();

        ca.setLifetime(VerifierPolicy.MAX_DELEGATE_LIFETIME.plusDays(1));
        pass(UNTIL_DUE);

        bank.show().body("renewalError", containsString("more than 7 days"));
        assertThat(signingCertificate()).isEqualTo(first);
    }

    /** Replicas agree through the database alone, so a second set of workers is a second replica. */
    @Test
    void justOneOfTwoReplicasRenewsEachPersona() {
        List<TestPersona> all =
                IntStream.range(0, 8).mapToObj(n -> persona("1202555011" + n)).toList();
        Renewals otherReplica = new Renewals(personas, table, world.clock());
        try {
            acme.holdOrders();
            world.pass(UNTIL_DUE);
            otherReplica.wake();
            // A replica has four workers, so eight further orders show that both have taken part.
            await().until(() -> acme.ordersPlaced() == 2 * all.size());
            acme.releaseOrders();
            awaitRenewals();
        } finally {
            otherReplica.stop();
        }

        assertThat(all).allSatisfy(persona -> assertThat(issuedTo(persona)).hasSize(2));
    }

    @Test
    void aRenewalThatAReplicaLeftUnfinishedIsTakenOverWhenItsLeaseEnds() {
        TestPersona bank = persona(BANK);
        QuarkusTransaction.requiringNew()
                .run(() -> table.update(table.lock(bank.id())
                        .with(Schedule.NEVER.leased(world.now().plus(UNTIL_DUE).plus(Renewals.LEASE)))));

        pass(UNTIL_DUE.plus(Renewals.LEASE).minusMillis(1));
        assertThat(issuedTo(bank)).hasSize(1);

        pass(Duration.ofMillis(1));
        assertThat(issuedTo(bank)).hasSize(2);
    }

    @Test
    void aPersonaThatIsRemovedDuringItsRenewalStaysRemoved() {
        TestPersona bank = persona(BANK);
        acme.holdOrders();
        CompletableFuture<ValidatableResponse> renewal =
                CompletableFuture.supplyAsync(bank::askToRenew, task -> new Thread(task).start());
        await().until(() -> acme.ordersPlaced() == 2);

        bank.remove();
        acme.releaseOrders();

        renewal.join().statusCode(404);
        pass(UNTIL_DUE);
        assertThat(acme.ordersPlaced()).isEqualTo(2);
        carrier.askToSign(call).statusCode(422).body("reason", equalTo("number-not-authorized"));
    }
}
