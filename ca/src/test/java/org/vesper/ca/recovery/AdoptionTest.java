package org.vesper.ca.recovery;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.RestAssured;
import java.security.cert.CRLReason;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.bouncycastle.asn1.x500.X500Name;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vesper.ca.AcmeClient;
import org.vesper.ca.CaAlone;
import org.vesper.ca.Customer;
import org.vesper.ca.TestAuthority;
import org.vesper.ca.Vetting;
import org.vesper.ca.revocation.EventFixture;
import org.vesper.platform.client.RenewalNotices;
import org.vesper.platform.event.DomainEvent;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.certificate.CertificateDraft;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.trust.TrustList;
import org.vesper.testkit.service.TestCa;
import org.vesper.testkit.service.TestJson;

/** A CA that was restored from a backup finds its later certificates in the logs, and can revoke them. */
@QuarkusTest
class AdoptionTest extends EventFixture {
    /** Leaves the database as a backup from before these certificates has it. No job has run since they were issued. */
    private void restoreWithout(Certificate... certificates) {
        for (Certificate certificate : certificates) {
            for (String table : List.of("acme_order", "ground", "issued_certificate")) {
                world.database()
                        .query("delete from " + table + " where serial = '"
                                + certificate.serial().toString(16) + "'");
            }
        }
        world.clock().add(Duration.ofSeconds(1));
    }

    private void readTheLogs() {
        world.pass(Duration.ofSeconds(1));
    }

    private static List<RenewalNotices.Notice> noticesSince(Instant time) {
        return TestJson.body(
                        RestAssured.get("/v1/renewal-notices?after=" + time.toEpochMilli() * 1000)
                                .then(),
                        RenewalNotices.class)
                .items();
    }

    @Test
    void aGoodCertificateStaysGoodAndItsHolderIsAskedToRenew() {
        Instant start = world.now();
        Certificate plain = certify(bank);
        Certificate shaken = certify(Customer.carrier(world, world.newId("carrier"), "123A"));
        Certificate remembered = certify(bank);
        restoreWithout(plain, shaken);

        readTheLogs();

        assertThat(revokedAmong(plain, shaken, remembered)).isEmpty();
        assertThat(noticesSince(start))
                .containsExactly(new RenewalNotices.Notice(plain.serial().toString(16), null, plain.notAfter()));
        String windowEnd = AcmeClient.get(client.url("renewalInfo") + "/" + AcmeClient.renewalId(shaken))
                .extract()
                .path("suggestedWindow.end");
        assertThat(Instant.parse(windowEnd)).isBefore(world.now());
        new AcmeClient().replace(plain, bank.scope()).statusCode(201);
        client.replace(plain, bank.scope()).statusCode(201);
    }

    @ParameterizedTest(name = "adopted first: {0}")
    @ValueSource(booleans = {true, false})
    void eachWithdrawalReachesItsOwnCertificatesWhicheverComesFirst(boolean adoptedFirst) {
        Customer porting = enrol();
        NumberRange elsewhere = world.newBlock();
        TestAuthority suspended = TestAuthority.respOrg(world, elsewhere);
        String carrier = world.newId("carrier");
        Certificate released = certify(bank);
        Certificate partly = certifyWithBystander(bank);
        Certificate ported = certify(porting);
        Certificate ofSuspended = certify(new Customer(suspended, world.newId("entity"), elsewhere));
        Certificate ordered = certify(enrol());
        Certificate lostSpc = certify(Customer.carrier(world, carrier, "123A"));
        Certificate keptSpc = certify(Customer.carrier(world, carrier, "456B"));
        Customer neighbour = enrol();
        Certificate nextDoor = certify(neighbour);
        Certificate[] all = {released, partly, ported, ofSuspended, ordered, lostSpc, keptSpc, nextDoor};
        restoreWithout(all);
        if (adoptedFirst) {
            readTheLogs();
        }

        release(bank);
        respOrg.listWith(block.without(porting.numbers()));
        TestAuthority winner = TestAuthority.respOrg(world, porting.numbers());
        port(porting.numbers(), respOrg, winner);
        release(winner, neighbour.id(), neighbour.numbers(), world.now());
        suspend(suspended.id());
        orderRevocation(ordered, false);
        byAdministrator("spc.withdrawn", new DomainEvent.SpcWithdrawn(carrier, "123A", world.now()));
        byAdministrator("credentials.withdrawn", new DomainEvent.CredentialsWithdrawn(neighbour.id(), world.now()));
        readTheLogs();

        assertThat(revokedAtOnceAmong(all)).contains(released, ported, lostSpc).doesNotContain(partly, ordered);
        assertThat(revokedAmong(all)).containsExactly(released, partly, ported, ofSuspended, ordered, lostSpc);
    }

    @Test
    void anEarlierReleaseSparesTheNextHolderAndGivesTheFormerOneTheNotice() {
        Instant released = world.now();
        world.pass(Duration.ofSeconds(1));
        Certificate formers = certify(bank);
        Certificate nexts = certify(new Customer(respOrg, world.newId("entity"), bank.numbers()));
        restoreWithout(formers, nexts);
        release(respOrg, bank.id(), bank.numbers(), released);

        readTheLogs();

        assertThat(revokedAtOnceAmong(formers, nexts)).isEmpty();
        assertThat(revokedAmong(formers, nexts)).containsExactly(formers);
    }

    @Test
    void theEndOfAVettingTakesTheCertificatesThatMayRestOnIt() {
        // The backup has this one, so it says nothing against later certificates.
        Vetting earlier = vetName(bank);
        withdraw(earlier.agent(), earlier);
        world.pass(Duration.ofMinutes(10));
        Vetting known = vetName(bank);
        Vetting forgotten = vetName(enrol());
        certifyWith(known);
        Certificate banks = certifyWith(known);
        Certificate anothers = certifyWith(forgotten);
        Certificate plain = certify(bank);
        restoreWithout(banks, anothers, plain);
        readTheLogs();

        withdraw(known.agent(), known);
        assertThat(revokedAmong(banks, anothers, plain)).containsExactly(banks);
        withdraw(forgotten.agent(), forgotten);
        assertThat(revokedAmong(banks, anothers, plain)).containsExactly(banks, anothers);
    }

    @Test
    void aHolderRevokesBeforeTheLogsAreReadAndAStolenKeyReachesItsOtherCertificates() {
        SoftwareKey key = SoftwareKey.generate();
        Certificate presented = client.issue(bank, key).get(0);
        Certificate sibling = client.issue(bank, key).get(0);
        restoreWithout(presented, sibling);

        new AcmeClient().revoke(presented, CRLReason.SUPERSEDED).statusCode(403);
        client.postWithKey(client.url("revokeCert"), AcmeClient.revocation(presented, CRLReason.KEY_COMPROMISE), key)
                .statusCode(200);

        assertThat(revokedAtOnceAmong(presented, sibling)).containsExactly(presented);
        readTheLogs();
        assertThat(operator.reasonFor(sibling)).isEqualTo(CRLReason.KEY_COMPROMISE);
    }

    @Test
    void anIssuerThatWasCertifiedAfterTheBackupComesBackFromTheTrustList() {
        Certificate issuer = CaAlone.root()
                .sign(operator.draft(operator.request(), CaAlone.root().root().notAfter()));
        List<TrustList.Crl> crls =
                new ArrayList<>(List.of(new TrustList.Crl(world.peers().url("/lost-crl"), issuer)));
        operator.issuers().forEach(known -> crls.add(new TrustList.Crl(known.crl(), known.certificate())));
        world.administrator()
                .list(new TrustList.Ca(
                        CaAlone.root().id(), null, List.of(CaAlone.root().root()), crls));

        readTheLogs();

        assertThat(operator.issuers().get(0).certificate()).isEqualTo(issuer);
        operator.register();
    }

    @Test
    void anotherCasEntryIsPassedOver() {
        TestCa other = TestCa.unlisted(world);
        Certificate foreign = other.sign(CertificateDraft.signer(
                        new X500Name("CN=Another"),
                        SoftwareKey.generate().publicKey(),
                        bank.scope(),
                        world.now(),
                        world.now().plus(Duration.ofDays(1)))
                .asPrecertificate());
        logs.first.append(List.of(other.root()));
        logs.first.append(List.of(foreign, other.root()));
        Instant start = world.now();
        Certificate own = certify(bank);
        restoreWithout(own);

        readTheLogs();

        assertThat(noticesSince(start))
                .extracting(RenewalNotices.Notice::serial)
                .containsExactly(own.serial().toString(16));
    }
}
