package org.vesper.numberingadmin.review;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.equalTo;
import static org.vesper.testkit.service.TestJson.json;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.ValidatableResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.vesper.numberingadmin.LoggingCa;
import org.vesper.numberingadmin.MonitoredNumber;
import org.vesper.numberingadmin.TestRespOrg;
import org.vesper.numberingadmin.dispute.DisputeKind;
import org.vesper.numberingadmin.dispute.DisputeState;
import org.vesper.numberingadmin.dispute.DisputeView;
import org.vesper.platform.client.Role;
import org.vesper.platform.store.Ids;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.certificate.CertificateDraft;

@QuarkusTest
class ReviewsTest extends MonitoredNumber {
    private static final Duration CLOCK_SKEW = Duration.ofSeconds(5);

    @Test
    void numbersAreJudgedByWhoHeldThemWhenTheCertificateWasFirstLogged() {
        admin.assign(respOrg, respOrg.number(1));
        Certificate honest = ca.sign(ca.draft(holder, number));
        ca.logPrecertificateOf(honest);
        String renewal = ca.log(ca.draft(holder, number));
        String tooWide = ca.log(ca.draft(holder, number, respOrg.number(1)));
        world.clock().add(Duration.ofMinutes(1));
        admin.release(respOrg, holder, number, world.now());
        ca.log(honest);
        String tooLate = ca.log(ca.draft(holder, number));

        ca.awaitJudged();

        assertThat(admin.onlyDisputeAbout(tooWide, DisputeKind.WRONG_HOLDER)
                        .evidence()
                        .numbers())
                .isEqualTo(respOrg.number(1));
        admin.onlyDisputeAbout(tooLate, DisputeKind.WRONG_HOLDER);
        assertThat(admin.disputesAbout(LoggingCa.idOf(honest))).isEmpty();
        assertThat(admin.disputesAbout(renewal)).isEmpty();
    }

    @Test
    void aCertificateWaitsForItsGraceSoThatItsAssignmentCanArrive() {
        Instant logged = world.now();
        String entity = Ids.forEntity();
        String explained = ca.log(ca.draft(entity, respOrg.number(1)));
        String unexplained = ca.log(ca.draft(entity, respOrg.number(2)));
        ca.awaitRead();

        ca.pass(LoggingCa.GRACE.minusMillis(1));
        assertThat(admin.disputesAbout(unexplained)).isEmpty();
        admin.assign(respOrg, entity, respOrg.number(1), logged);

        ca.pass(Duration.ofMillis(1));
        admin.onlyDisputeAbout(unexplained, DisputeKind.WRONG_HOLDER);
        assertThat(admin.disputesAbout(explained)).isEmpty();
    }

    @Test
    void aLateAssignmentClearsTheDisputeOnlyIfItBeganWithinTheClockSkew() {
        Instant logged = world.now();
        String entity = Ids.forEntity();
        String within = ca.log(ca.draft(entity, respOrg.number(1)));
        String beyond = ca.log(ca.draft(entity, respOrg.number(2)));
        ca.awaitJudged();
        ca.pass(Duration.ofHours(1));

        admin.assign(respOrg, entity, respOrg.number(1), logged.plus(CLOCK_SKEW));
        admin.assign(respOrg, entity, respOrg.number(2), logged.plus(CLOCK_SKEW).plusMillis(1));
        ca.pass(Duration.ZERO);

        assertThat(admin.onlyDisputeAbout(within, DisputeKind.WRONG_HOLDER).history())
                .map(DisputeView.Step::state)
                .containsExactly(DisputeState.OPEN, DisputeState.CLEARED);
        assertThat(admin.onlyDisputeAbout(beyond, DisputeKind.WRONG_HOLDER).state())
                .isEqualTo(DisputeState.OPEN);
    }

    @Test
    void aLateReleaseDisputesACertificateThatHadPassed() {
        world.pass(Duration.ofMinutes(1));
        Instant released = world.now().minusSeconds(30);
        String certificate = ca.log(ca.draft(holder, number));
        ca.awaitJudged();
        assertThat(admin.disputesAbout(certificate)).isEmpty();

        admin.release(respOrg, holder, number, released);
        ca.pass(Duration.ZERO);

        admin.onlyDisputeAbout(certificate, DisputeKind.WRONG_HOLDER);
    }

    @Test
    void aCertificateThatOutlastsSevenDaysAndTheClockSkewIsPostdated() {
        Instant limit = world.now().plus(Duration.ofDays(7)).plus(CLOCK_SKEW);
        String longest = ca.log(ca.draft(holder, limit, number));
        String postdated = ca.log(ca.draft(holder, limit.plusSeconds(1), number));

        ca.awaitJudged();

        assertThat(admin.disputesAbout(longest)).isEmpty();
        assertThat(admin.onlyDisputeAbout(postdated, DisputeKind.POSTDATED).respOrgs())
                .containsExactly(respOrg.id());
    }

    @Test
    void aDisputeConcernsTheRespOrgOfEachNumberInIt() {
        TestRespOrg other = admin.newRespOrg();
        String forged = ca.log(ca.impostor(number, other.numbers(0, 10), world.newBlock()));

        ca.awaitJudged();

        assertThat(admin.onlyDisputeAbout(forged, DisputeKind.WRONG_HOLDER).respOrgs())
                .containsExactlyInAnyOrder(respOrg.id(), other.id());
    }

    @Test
    void onlyTheHolderCanDisownACertificateAndItMakesOneDispute() {
        String copy = ca.log(ca.draft(holder, number));
        ca.awaitJudged();

        object(admin.assign(respOrg, respOrg.number(1)), copy).statusCode(404);
        object(holder, copy)
                .statusCode(201)
                .body("kind", equalTo("disowned"), "respOrgs", equalTo(List.of(respOrg.id())));
        object(holder, copy).statusCode(201);

        admin.onlyDisputeAbout(copy, DisputeKind.DISOWNED);
    }

    @Test
    void aCertificateThatAReleaseOvertookIsNotDisputedIfItsCaRevokesIt() {
        admin.release(respOrg, holder, number, world.now());
        world.clock().add(Duration.ofSeconds(9));
        CertificateDraft overtaken = ca.draft(holder, number);
        String excused = ca.log(overtaken);
        String unrevoked = ca.log(ca.draft(holder, number));
        world.clock().add(Duration.ofSeconds(1));
        CertificateDraft late = ca.draft(holder, number);
        String tooLate = ca.log(late);
        ca.publishCrl(overtaken, late);
        ca.awaitJudged();

        assertThat(admin.disputesAbout(excused)).isEmpty();
        admin.onlyDisputeAbout(unrevoked, DisputeKind.WRONG_HOLDER);
        admin.onlyDisputeAbout(tooLate, DisputeKind.WRONG_HOLDER);
    }

    @Test
    void anEntityMayHaveAHundredObjectionsWaiting() {
        List<String> certificates = Stream.generate(() -> ca.log(ca.draft(holder, number)))
                .limit(101)
                .toList();
        ca.awaitJudged();
        certificates
                .subList(0, 100)
                .forEach(certificate -> object(holder, certificate).statusCode(201));

        object(holder, certificates.get(100)).statusCode(422);
        String repeated =
                object(holder, certificates.get(0)).statusCode(201).extract().path("id");
        admin.request()
                .body(json("{'upheld':false,'note':'It is theirs.'}"))
                .post("/v1/disputes/{id}/ruling", repeated)
                .then()
                .statusCode(200);

        object(holder, certificates.get(100)).statusCode(201);
    }

    private ValidatableResponse object(String entity, String certificate) {
        return world.as(entity, Role.ENTITY)
                .body(json("{'note':'That key is not ours.'}"))
                .post("/v1/certificates/{id}/objection", certificate)
                .then();
    }
}
