package org.vesper.ca.notice;

import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.equalTo;

import io.quarkus.test.junit.QuarkusTest;
import java.security.cert.CRLReason;
import java.security.cert.X509CRL;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.vesper.ca.AcmeClient;
import org.vesper.ca.Customer;
import org.vesper.ca.revocation.EventFixture;
import org.vesper.platform.client.RenewalNotices;
import org.vesper.platform.client.RenewalNotices.Notice;
import org.vesper.platform.event.DomainEvent;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.encoding.Bytes;
import org.vesper.testkit.service.Concurrently;
import org.vesper.testkit.service.TestJson;

/** A revocation is announced in the feed, and reaches the CRL when its notice has run out. */
@QuarkusTest
class NoticeFeedTest extends EventFixture {
    private long cursor;

    @BeforeEach
    void skipOtherTestsNotices() {
        poll();
    }

    private static RenewalNotices page(String query) {
        String url = given().get("/acme/directory").path("meta.renewalNotices");
        return TestJson.body(AcmeClient.get(url + query).statusCode(200), RenewalNotices.class);
    }

    private List<Notice> poll() {
        List<Notice> notices = new ArrayList<>();
        RenewalNotices page;
        do {
            page = page("?after=" + cursor);
            notices.addAll(page.items());
            cursor = page.cursor();
        } while (page.more());
        return notices;
    }

    private static Notice of(Certificate certificate, Instant at) {
        return new Notice(certificate.serial().toString(16), null, at);
    }

    @Test
    void aWithdrawalIsAnnouncedAtOnceAndIsOnTheFirstCrlThatIsFetchedAfterTheNotice() {
        Certificate leaf = certifyWithBystander(bank);
        Instant due = world.now().plus(NOTICE);

        release(bank);

        assertThat(poll()).containsExactly(of(leaf, due));
        String windowEnd = AcmeClient.get(client.url("renewalInfo") + "/" + AcmeClient.renewalId(leaf))
                .extract()
                .path("suggestedWindow.end");
        assertThat(Instant.parse(windowEnd)).isBefore(world.now());
        world.pass(NOTICE.minusMillis(1));
        // Another revocation makes a new CRL, which must not have the entry early.
        Certificate other = certify(enrol());
        client.revoke(other, CRLReason.SUPERSEDED).statusCode(200);
        assertThat(operator.isRevoked(leaf)).isFalse();

        // No job runs.
        world.clock().add(Duration.ofMillis(1));
        X509CRL crl = operator.crlFor(leaf);
        assertThat(crl.getRevokedCertificate(leaf.serial()).getRevocationDate())
                .hasTime(due.toEpochMilli())
                .isBeforeOrEqualTo(crl.getThisUpdate());
        assertThat(poll()).containsExactly(of(other, due.minusMillis(1)));
    }

    @Test
    void theJobRevokesWithoutAnyFetchAndASecondWithdrawalPostponesNothing() {
        Certificate leaf = certifyWithBystander(bank);
        release(bank);
        world.pass(NOTICE.dividedBy(2));
        release(bank);
        orderRevocation(leaf, false);

        world.pass(NOTICE.dividedBy(2));

        assertThat(world.database()
                        .query("select 1 from issued_certificate where revoked_at is not null and serial = '"
                                + leaf.serial().toString(16) + "'"))
                .hasSize(1);
        assertThat(poll()).containsExactly(of(leaf, world.now()));
    }

    @Test
    void aHoldersRequestAndAStolenKeyOvertakeANotice() {
        Certificate byHolder = certifyWithBystander(bank);
        Certificate byOrder = certifyWithBystander(bank);
        Certificate lastNumber = certify(bank);
        release(bank);
        assertThat(poll()).hasSize(3).contains(of(lastNumber, world.now()));

        client.revoke(byHolder, CRLReason.SUPERSEDED).statusCode(200);
        orderRevocation(byOrder, true);
        assertThat(revokedAtOnceAmong(byHolder, byOrder, lastNumber)).hasSize(3);
        assertThat(poll()).containsExactly(of(byHolder, world.now()), of(byOrder, world.now()));
        world.pass(NOTICE);
        assertThat(operator.reasonFor(byHolder)).isEqualTo(CRLReason.SUPERSEDED);
        assertThat(operator.reasonFor(byOrder)).isEqualTo(CRLReason.KEY_COMPROMISE);
    }

    @Test
    void theAdministratorsOrderTakesOneCertificateAndOnlyAtItsOwnCa() {
        SoftwareKey key = SoftwareKey.generate();
        Certificate ordered = client.issue(bank, key).get(0);
        Certificate sibling = client.issue(bank, key).get(0);

        orderRevocation(ordered, false);
        for (String serial : List.of(sibling.serial().toString(16), "not hex")) {
            byAdministrator(
                    "revocation.ordered",
                    new DomainEvent.RevocationOrdered(Bytes.random(20), serial, true, world.now()));
        }

        assertThat(poll()).containsExactly(of(ordered, world.now().plus(NOTICE)));
        assertThat(revokedAmong(ordered, sibling)).containsExactly(ordered);
    }

    @Test
    void anAssignmentIsToldOnlyForAnEntityThatLostACertificateToAWithdrawal() {
        Customer tidy = enrol();
        client.revoke(certify(tidy), CRLReason.SUPERSEDED).statusCode(200);
        Certificate lost = certifyWithBystander(bank);
        release(bank);
        client.revoke(lost, CRLReason.SUPERSEDED).statusCode(200);
        world.pass(Duration.ofDays(3));
        poll();

        send(
                respOrg,
                "number.assigned",
                new DomainEvent.NumbersAssigned(
                        List.of(bank, tidy, enrol(), bank).stream()
                                .map(each -> new DomainEvent.Assignment(each.id(), each.numbers()))
                                .toList(),
                        world.now()));

        assertThat(poll()).containsExactly(new Notice(null, RenewalNotices.digest(bank.id()), world.now()));
    }

    @Test
    void aPollerMissesNoneOfManyRevocationsAtOnce() {
        List<Certificate> leaves =
                IntStream.range(0, 8).mapToObj(i -> certify(enrol())).toList();
        List<Notice> seen = new ArrayList<>();

        Concurrently.run(leaves.size(), i -> {
            client.revoke(leaves.get(i), CRLReason.SUPERSEDED).statusCode(200);
            synchronized (seen) {
                return seen.addAll(poll());
            }
        });

        assertThat(seen)
                .containsExactlyInAnyOrderElementsOf(
                        leaves.stream().map(leaf -> of(leaf, world.now())).toList());
    }

    @Test
    void aCursorFromBeforeARestoreMissesNothingAfterIt() {
        client.revoke(certify(bank), CRLReason.SUPERSEDED).statusCode(200);
        poll();
        world.database().query("delete from renewal_notice");
        world.pass(Duration.ofSeconds(1));

        Certificate later = certify(bank);
        client.revoke(later, CRLReason.SUPERSEDED).statusCode(200);

        assertThat(poll()).containsExactly(of(later, world.now()));
    }

    @Test
    void noticesComeInPagesAndAreKeptForADay() {
        world.pass(Duration.ofDays(2));
        world.database()
                .query("insert into renewal_notice (position, serial, at) select "
                        + world.now().toEpochMilli() * 1000 + " + n, to_hex(n), now() from generate_series(0, "
                        + NoticeFeed.PAGE + ") n");

        world.pass(Duration.ofDays(1));
        assertThat(page("").items()).hasSize(NoticeFeed.PAGE);
        assertThat(poll()).hasSize(NoticeFeed.PAGE + 1).doesNotHaveDuplicates();
        assertThat(page("?after=" + cursor)).isEqualTo(new RenewalNotices(List.of(), cursor, false));

        world.pass(Duration.ofSeconds(1));
        assertThat(page("").items()).isEmpty();
    }

    @Test
    void aCursorMustBeANumber() {
        for (String after : List.of("x", "-1", "9".repeat(19))) {
            given().get("/v1/renewal-notices?after=" + after)
                    .then()
                    .statusCode(400)
                    .body("field", equalTo("after"));
        }
    }
}
