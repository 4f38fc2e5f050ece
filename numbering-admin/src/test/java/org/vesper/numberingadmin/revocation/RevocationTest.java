package org.vesper.numberingadmin.revocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.vesper.testkit.service.TestJson.json;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.ValidatableResponse;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.vesper.numberingadmin.LoggingCa;
import org.vesper.numberingadmin.MonitoredNumber;
import org.vesper.numberingadmin.dispute.DisputeKind;
import org.vesper.platform.event.DomainEvent;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.certificate.CertificateDraft;
import org.vesper.stir.crypto.SoftwareKey;

@QuarkusTest
class RevocationTest extends MonitoredNumber {
    @Test
    void anOrderNamesTheIssuerAndTheSerialAndACompromiseIsNeverTakenBack() {
        CertificateDraft draft = ca.draft(holder, number);
        String id = ca.log(draft);
        ca.publishCrl();
        ca.awaitJudged();

        revoke(id, "{'reason':'Misissued.'}").statusCode(200).body("keyCompromised", equalTo(false));
        revoke(id, "{'reason':'Stolen.','keyCompromised':true}").statusCode(200);
        revoke(id, "{'reason':'Again.'}").body("keyCompromised", equalTo(true));

        assertThat(ordersFor(draft))
                .allMatch(order -> ca.root().keyIdentifier().equals(Optional.of(order.issuerKeyId())))
                .map(DomainEvent.RevocationOrdered::keyCompromised)
                .containsExactly(false, true, true);
    }

    @Test
    void anOrderNeedsTheAdministratorAReasonAndAnUnexpiredLoggedCertificate() {
        CertificateDraft draft = ca.draft(holder, number);
        String id = ca.log(draft);
        ca.awaitJudged();

        admin.as(respOrg)
                .body(json("{'reason':'x'}"))
                .post("/v1/certificates/{id}/revocation", id)
                .then()
                .statusCode(403);
        revoke(id, "{'reason':' '}").statusCode(400).body("field", equalTo("reason"));
        revoke("unknown", "{'reason':'x'}").statusCode(404);
        ca.pass(Duration.ofDays(1));
        revoke(id, "{'reason':'x'}").statusCode(422).body("detail", containsString("expired"));

        assertThat(ordersFor(draft)).isEmpty();
    }

    @Test
    void onlyAnUpheldDisputeRevokesAndOneAboutAnExpiredCertificateCanStillBeUpheld() {
        List<CertificateDraft> drafts =
                Stream.generate(() -> ca.impostor(number)).limit(3).toList();
        List<String> ids = drafts.stream().map(ca::log).toList();
        ca.awaitJudged();

        rule(ids.get(0), true);
        rule(ids.get(1), false);
        ca.pass(Duration.ofDays(1));
        rule(ids.get(2), true);

        assertThat(drafts).map(draft -> ordersFor(draft).size()).containsExactly(1, 0, 0);
    }

    @Test
    void aCertificateThatCopiesAnotherCasKeyIdentifierGetsNoOrderSentToThatCa() {
        ca.publishCrl();
        try (LoggingCa rogue = new LoggingCa(world, admin)) {
            CertificateDraft draft = ca.impostor(number);
            Certificate copy = draft.sign(ca.root(), SoftwareKey.generate());
            rogue.log(copy);
            rogue.awaitJudged();

            revoke(LoggingCa.idOf(copy), "{'reason':'x'}").statusCode(422);
            rule(LoggingCa.idOf(copy), true);

            assertThat(ordersFor(draft)).isEmpty();
        }
    }

    @Test
    void thePageRevokesAndThenSaysSo() {
        CertificateDraft draft = ca.draft(holder, number);
        String page = "/pages/staff/certificates/" + ca.log(draft);
        ca.awaitJudged();
        admin.request().accept("text/html").get(page).then().statusCode(200).body(containsString(page + "/revocation"));

        admin.request()
                .contentType("application/x-www-form-urlencoded")
                .header("Sec-Fetch-Site", "same-origin")
                .redirects()
                .follow(false)
                .formParams("reason", "Stolen.", "keyCompromised", "true")
                .post(page + "/revocation")
                .then()
                .statusCode(303);

        assertThat(ordersFor(draft))
                .map(DomainEvent.RevocationOrdered::keyCompromised)
                .containsExactly(true);
        admin.request().accept("text/html").get(page).then().body(containsString("and its key is compromised"));
    }

    private List<DomainEvent.RevocationOrdered> ordersFor(CertificateDraft draft) {
        return admin.announced("revocation.ordered", DomainEvent.RevocationOrdered.class).stream()
                .filter(order -> order.serial().equals(draft.serial().toString(16)))
                .toList();
    }

    private ValidatableResponse revoke(String certificate, String request) {
        return admin.request()
                .body(json(request))
                .post("/v1/certificates/{id}/revocation", certificate)
                .then();
    }

    private void rule(String certificate, boolean upheld) {
        admin.request()
                .body(json("{'upheld':%s,'note':'Examined.'}", upheld))
                .post(
                        "/v1/disputes/{id}/ruling",
                        admin.onlyDisputeAbout(certificate, DisputeKind.WRONG_HOLDER)
                                .id())
                .then()
                .statusCode(200);
    }
}
