package org.vesper.ca.revocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.equalTo;
import static org.vesper.ca.AcmeClient.assertInvalid;
import static org.vesper.ca.AcmeClient.assertProblem;
import static org.vesper.stir.trust.AuthorityToken.CLAIM_CONSTRAINTS;
import static org.vesper.stir.trust.AuthorityToken.TN_AUTH_LIST;
import static org.vesper.testkit.service.TestJson.json;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import java.security.cert.CRLReason;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vesper.ca.Customer;
import org.vesper.ca.TestAuthority;
import org.vesper.ca.Vetting;
import org.vesper.platform.client.Role;
import org.vesper.platform.event.DomainEvent;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.constraint.VettedClaims;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.trust.AuthorityToken;
import org.vesper.stir.trust.TrustList;

/** Which certificates each event revokes, and which tokens it bars. */
@QuarkusTest
class WithdrawalEventsTest extends EventFixture {
    @Test
    void aReleaseRevokesEachCertificateWithTheNumberAndBarsOlderTokens() {
        Customer range =
                new Customer(respOrg, bank.id(), new NumberRange(bank.numbers().start(), 10));
        Customer neighbour = new Customer(respOrg, bank.id(), enrol().numbers());
        Certificate ofNumber = certify(bank);
        Certificate ofRange = certify(range);
        Certificate ofNeighbour = certify(neighbour);
        String oldToken = bank.rightToUse(client.key.publicKey());
        JsonNode readyOrder = client.ready(bank);

        release(respOrg, bank.id(), bank.numbers(), world.now());

        assertThat(revokedAtOnceAmong(ofNumber, ofRange, ofNeighbour)).containsExactly(ofNumber);
        assertThat(revokedAmong(ofNumber, ofRange, ofNeighbour)).containsExactly(ofNumber, ofRange);
        assertThat(operator.reasonFor(ofNumber)).isEqualTo(CRLReason.PRIVILEGE_WITHDRAWN);
        assertInvalid(client.present(bank, oldToken), "older than a release");
        assertProblem(
                client.finish(readyOrder, SoftwareKey.generate().toJava()), "unauthorized", "older than a release");
        assertCertifiedASecondLater(bank);
    }

    @Test
    void aReleaseOfAllItsNumbersInSeveralPartsLeavesACertificateNoNotice() {
        NumberRange second = enrol().numbers();
        Certificate both = certify(
                new Customer(respOrg, bank.id(), new NumberRange(bank.numbers().start(), 2)));
        send(
                respOrg,
                "number.released",
                new DomainEvent.NumbersReleased(
                        List.of(
                                new DomainEvent.Assignment(bank.id(), bank.numbers()),
                                new DomainEvent.Assignment(bank.id(), second)),
                        world.now()));
        assertThat(revokedAtOnceAmong(both)).containsExactly(both);
    }

    @Test
    void tokensThatAReleaseOvertookDoNotLockTheAccountOut() {
        String overtaken = bank.rightToUse(client.key.publicKey());
        release(bank);
        for (int i = 0; i < 21; i++) {
            assertInvalid(client.present(bank, overtaken), "older than a release");
        }
        assertCertifiedASecondLater(bank);
    }

    @Test
    void aReleaseThatArrivesLateSparesWhatWasCertifiedAfterIt() {
        Certificate before = certify(bank);
        Instant released = world.now();
        world.pass(Duration.ofMinutes(1));
        Certificate assignedAgain = certify(bank);

        release(respOrg, bank.id(), bank.numbers(), released);

        assertThat(revokedAmong(before, assignedAgain)).containsExactly(before);
    }

    @Test
    void aReleaseStillReachesACertificateInItsLastSecond() {
        Certificate leaf = certify(bank);
        world.pass(Duration.between(world.now(), leaf.notAfter()).minusSeconds(1));

        release(bank);

        assertThat(revokedAmong(leaf)).containsExactly(leaf);
    }

    @Test
    void theRecordOfACertificatesTokensIsDeletedOnceItHasExpired() {
        Certificate leaf = certify(bank);
        String records = "select 1 from ground where serial = '" + leaf.serial().toString(16) + "'";

        world.pass(Duration.between(world.now(), leaf.notAfter()));
        assertThat(world.database().query(records)).hasSize(1);
        world.pass(Duration.ofSeconds(1));
        assertThat(world.database().query(records)).isEmpty();
    }

    @Test
    void aParticipantWithdrawsOnlyItsOwnTokens() {
        Vetting vetting = vetName(bank);
        Certificate leaf = certifyWith(vetting);
        world.pass(Duration.ofSeconds(1));

        release(TestAuthority.respOrg(world, world.newBlock()), bank.id(), bank.numbers(), world.now());
        withdraw(TestAuthority.claimAgent(world, "rcd"), vetting);

        assertThat(revokedAmong(leaf)).isEmpty();
    }

    @Test
    void aPortRevokesTheFormerHoldersCertificateAndItsTokensStayDeadIfTheNumberComesBack() {
        Certificate former = certify(bank);
        Certificate neighbours = certify(enrol());
        String oldToken = bank.rightToUse(client.key.publicKey());
        respOrg.listWith(block.without(bank.numbers()));
        TestAuthority winner = TestAuthority.respOrg(world, bank.numbers());
        Certificate next = certify(new Customer(winner, world.newId("entity"), bank.numbers()));

        port(bank.numbers(), respOrg, winner);

        assertThat(revokedAmong(former, neighbours, next)).containsExactly(former);
        assertInvalid(client.present(bank, oldToken), "outside the blocks");

        winner.listWith(List.of());
        respOrg.listWith(List.of(block));
        port(bank.numbers(), winner, respOrg);

        assertThat(revokedAmong(next)).containsExactly(next);
        assertInvalid(client.present(bank, oldToken), "older than a release, port");
        assertCertifiedASecondLater(bank);
    }

    @Test
    void aWithdrawnVettingIsRevokedAndTheNumberIsStillProven() {
        Vetting vetting = vetName(bank);
        Certificate named = certifyWith(vetting);
        Certificate otherwiseNamed = certifyWith(Vetting.ofName(vetting.agent(), world.newId("vetting"), bank));
        String oldToken = vetting.token(client.key.publicKey());

        withdraw(vetting.agent(), vetting);

        assertThat(revokedAmong(named, otherwiseNamed)).containsExactly(named);
        assertCertifiedASecondLater(bank);
        // A vetting never comes back, so a token that is signed afterwards is no better.
        for (String token : List.of(oldToken, vetting.token(client.key.publicKey()))) {
            assertInvalid(
                    client.answer(client.order(bank.scope(), vetting.constraints()), CLAIM_CONSTRAINTS, token),
                    "withdrawal");
        }
        world.as(bank.id(), Role.ENTITY)
                .get("/v1/audit")
                .then()
                .body(
                        "items.action",
                        equalTo(List.of(
                                "certificate.ordered",
                                "certificate.ordered",
                                "certificate.revoked",
                                "certificate.ordered")));
    }

    @Test
    void aSuspendedAgentsClaimsAreRevoked() {
        Vetting vetting = vetName(bank);
        Certificate named = certifyWith(vetting);
        Certificate namedByAnotherAgent = certifyWith(vetName(bank));
        Certificate plain = certify(bank);

        suspend(vetting.agent().id());

        assertThat(revokedAtOnceAmong(named)).isEmpty();
        assertThat(revokedAmong(named, namedByAnotherAgent, plain)).containsExactly(named);
    }

    @Test
    void aSuspendedRespOrgsCertificatesAndTokensStayDeadWhenItIsReinstated() {
        NumberRange elsewhere = world.newBlock();
        Certificate ours = certify(bank);
        Certificate theirs =
                certify(new Customer(TestAuthority.respOrg(world, elsewhere), world.newId("entity"), elsewhere));
        String oldToken = bank.rightToUse(client.key.publicKey());

        suspend(respOrg.id());
        world.administrator().reinstate(respOrg.id());

        assertThat(revokedAtOnceAmong(ours, theirs)).containsExactly(ours);
        assertInvalid(client.present(bank, oldToken), "suspension");
        assertCertifiedASecondLater(bank);
    }

    @Test
    void aShakenCertificateEndsWithItsSpcOrItsCarriersSuspension() {
        String carrier = world.newId("carrier");
        Certificate withdrawn = certify(Customer.carrier(world, carrier, "123A"));
        Certificate kept = certify(Customer.carrier(world, carrier, "456B"));
        Certificate anotherCarriers = certify(Customer.carrier(world, world.newId("carrier"), "789C"));
        world.pass(Duration.ofDays(20));

        send(
                TestAuthority.administrator(world),
                "spc.withdrawn",
                new DomainEvent.SpcWithdrawn(carrier, "123A", world.now()));
        assertThat(revokedAtOnceAmong(withdrawn, kept, anotherCarriers)).containsExactly(withdrawn);

        suspend(carrier);
        assertThat(revokedAmong(withdrawn, kept, anotherCarriers)).containsExactly(withdrawn, kept);
    }

    @Test
    void aReleaseReachesWhateverEntityTheTokenNamedAndSparesTheNextHolderInTheSameSecond() {
        Customer ghost = new Customer(respOrg, world.newId("entity"), bank.numbers());
        Customer next = new Customer(respOrg, world.newId("entity"), bank.numbers());
        String ghostsToken = ghost.rightToUse(client.key.publicKey());
        Certificate ghosts = certify(ghost);
        Certificate datedAhead = certifyWith(ghost, inWholeSeconds(ghost, 50));
        world.pass(Duration.ofMillis(100));
        Instant released = world.now();
        world.pass(Duration.ofMillis(100));
        Certificate nexts = certify(next);
        Certificate nextsInWholeSeconds = certifyWith(next, inWholeSeconds(next, 0));

        release(respOrg, bank.id(), bank.numbers(), released);

        Certificate afterTheEvent = certifyWith(next, inWholeSeconds(next, 0));
        assertThat(revokedAmong(ghosts, datedAhead, nexts, nextsInWholeSeconds, afterTheEvent))
                .containsExactly(ghosts, datedAhead);
        assertInvalid(client.present(ghost, ghostsToken), "older than a release");
    }

    @Test
    void aNumberIsReleasedGivenBackAndCertifiedWithinOneSecond() {
        Certificate before = certify(bank);
        world.pass(Duration.ofMillis(100));
        release(bank);
        world.pass(Duration.ofMillis(100));

        Certificate after = certify(bank);

        // Without iatMillis, the token may as well be from before the release.
        assertInvalid(client.present(bank, inWholeSeconds(bank, 0)), "older than a release");
        assertThat(revokedAmong(before, after)).containsExactly(before);
    }

    @Test
    void aWithdrawnAllocationTakesItsCertificatesAndNoOthers() {
        Certificate inside = certify(bank);
        Certificate across = certifyWithBystander(bank);
        Certificate nextDoor = certify(enrol());
        respOrg.listWith(block.without(bank.numbers()));

        byAdministrator(
                "allocation.withdrawn", new DomainEvent.AllocationWithdrawn(bank.numbers(), respOrg.id(), world.now()));

        assertThat(revokedAtOnceAmong(inside, across, nextDoor)).containsExactly(inside);
        assertThat(revokedAmong(inside, across, nextDoor)).containsExactly(inside, across);
    }

    @ParameterizedTest(name = "recorded by release 1: {0}")
    @ValueSource(booleans = {false, true})
    void aWithdrawnTypeOfClaimTakesExactlyTheCertificatesThatAllowItOnThatAgentsWord(boolean byRelease1) {
        TestAuthority agent = TestAuthority.claimAgent(world, "rcd", "crn");
        Vetting reason = new Vetting(
                agent,
                world.newId("vetting"),
                bank,
                VettedClaims.pin(json("{'crn':'Your card'}"), Map.of())
                        .constraints()
                        .der());
        Certificate named = certifyWith(Vetting.ofName(agent, world.newId("vetting"), bank));
        Certificate withReason = certifyWith(reason);
        Certificate namedByAnother = certifyWith(vetName(bank));
        if (byRelease1) {
            recordAsRelease1(named, withReason);
        }
        world.administrator()
                .list(new TrustList.ClaimAgent(
                        agent.id(),
                        world.peers().url("/agent"),
                        List.of(agent.key().publicKey()),
                        List.of("crn")));

        byAdministrator(
                "claim-types.withdrawn", new DomainEvent.ClaimTypesWithdrawn(agent.id(), List.of("rcd"), world.now()));

        Certificate renewed = certifyWith(reason);
        assertThat(revokedAmong(named, withReason, namedByAnother, renewed)).containsExactly(named);
    }

    @Test
    void aWithdrawnKeyTakesAfterTheNoticeWhatItSignedAndWhatRelease1Recorded() {
        TestAuthority rolled = new TestAuthority(world, respOrg.id(), SoftwareKey.generate());
        world.administrator()
                .list(new TrustList.RespOrg(
                        respOrg.id(),
                        world.peers().url("/resp-org"),
                        List.of(respOrg.key().publicKey(), rolled.key().publicKey()),
                        List.of(block)));
        Customer underNewKey = new Customer(rolled, bank.id(), bank.numbers());
        Certificate stolen = certifyWith(bank, inWholeSeconds(bank, 50));
        Certificate good = certify(underNewKey);
        Certificate unknown = certify(underNewKey);
        recordAsRelease1(unknown);
        rolled.listWith(List.of(block));

        withdrawKey(respOrg);

        assertThat(revokedAtOnceAmong(stolen, good, unknown)).isEmpty();
        assertThat(revokedAmong(stolen, good, unknown)).containsExactly(stolen, unknown);
        assertThat(revokedAmong(good, certify(underNewKey))).isEmpty();
    }

    @Test
    void aWithdrawnKeySignsNothingWhileTheTrustListAtHandStillHasIt() {
        JsonNode ready = client.order(bank.scope());
        client.answer(ready, TN_AUTH_LIST, inWholeSeconds(bank, 50));
        world.clock().add(Duration.ofSeconds(2));

        withdrawKey(respOrg);

        assertProblem(client.finish(ready, SoftwareKey.generate().toJava()), "unauthorized", "withdrawal");
        assertInvalid(client.present(bank, inWholeSeconds(bank, 50)), "withdrawal");
    }

    @Test
    void withdrawnCredentialsBarTheEntitysOlderTokensAndRevokeNothing() {
        Vetting vetting = vetName(bank);
        Certificate leaf = certifyWith(vetting);
        String forNumbers = bank.rightToUse(client.key.publicKey());
        String forClaims = vetting.token(client.key.publicKey());

        byAdministrator("credentials.withdrawn", new DomainEvent.CredentialsWithdrawn(bank.id(), world.now()));

        assertThat(revokedAmong(leaf, certify(enrol()))).isEmpty();
        assertInvalid(client.present(bank, forNumbers), "withdrawal");
        assertInvalid(
                client.answer(client.order(bank.scope(), vetting.constraints()), CLAIM_CONSTRAINTS, forClaims),
                "withdrawal");
        assertCertifiedASecondLater(bank);
    }

    /** A token as release 1 signs it, dated so many seconds ahead. */
    private String inWholeSeconds(Customer customer, int ahead) {
        AuthorityToken exact = respOrg.claims(customer.id(), TN_AUTH_LIST, customer.scope(), client.key.publicKey());
        return new AuthorityToken(
                        exact.iss(),
                        exact.sub(),
                        exact.iat() + ahead,
                        exact.exp(),
                        exact.jti(),
                        exact.atc(),
                        null,
                        null,
                        null,
                        null)
                .sign(respOrg.key());
    }

    private Certificate certifyWith(Customer customer, String token) {
        JsonNode order = client.order(customer.scope());
        client.answer(order, TN_AUTH_LIST, token);
        return client.collect(order, SoftwareKey.generate()).get(0);
    }

    private void recordAsRelease1(Certificate... certificates) {
        Stream.of(certificates)
                .forEach(certificate -> world.database()
                        .query(
                                "update ground set key_id = null, claim_types = null, token_issued_by = null where serial = '"
                                        + certificate.serial().toString(16) + "'"));
    }
}
