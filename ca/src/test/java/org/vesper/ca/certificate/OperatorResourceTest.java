package org.vesper.ca.certificate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.equalTo;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.ValidatableResponse;
import java.security.cert.CRLReason;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.vesper.ca.AcmeClient;
import org.vesper.ca.CaAlone;
import org.vesper.ca.revocation.EventFixture;
import org.vesper.platform.client.Role;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.trust.RevocationOrder;

/** The operator revokes one certificate with an order that the root has signed. */
@QuarkusTest
class OperatorResourceTest extends EventFixture {
    private ValidatableResponse submit(String order) {
        return world.anonymous()
                .body(Map.of("order", order))
                .post("/v1/revocations")
                .then();
    }

    private static String orderFor(Certificate certificate, boolean keyCompromised) {
        return new RevocationOrder(certificate.serial().toString(16), keyCompromised)
                .sign(CaAlone.root().key());
    }

    @Test
    void anOrderTakesOneCertificateAfterTheNoticeAndIsAuditedOnce() {
        SoftwareKey key = SoftwareKey.generate();
        Certificate ordered = client.issue(bank, key).get(0);
        Certificate sibling = client.issue(bank, key).get(0);
        String due = world.now().plus(NOTICE).toString();

        submit(orderFor(ordered, false)).statusCode(200).body("at", equalTo(due));

        assertThat(revokedAtOnceAmong(ordered, sibling)).isEmpty();
        assertThat(revokedAmong(ordered, sibling)).containsExactly(ordered);
        submit(orderFor(ordered, false)).statusCode(200).body("at", equalTo(due));
        world.as(bank.id(), Role.ENTITY)
                .get("/v1/audit")
                .then()
                .body("items.findAll { it.action == 'certificate.revoked' }.actor", equalTo(List.of("(operator)")));
    }

    @Test
    void aStolenKeyIsRevokedAtOnceAndBarred() {
        SoftwareKey key = SoftwareKey.generate();
        Certificate ordered = client.issue(bank, key).get(0);
        Certificate sibling = client.issue(bank, key).get(0);

        submit(orderFor(ordered, true)).statusCode(200);

        assertThat(revokedAtOnceAmong(ordered, sibling, certify(bank))).containsExactly(ordered, sibling);
        assertThat(operator.reasonFor(ordered)).isEqualTo(CRLReason.KEY_COMPROMISE);
        AcmeClient.assertProblem(client.finish(client.ready(bank), key.toJava()), "badCSR", "compromised");
    }

    @Test
    void onlyTheRootCanOrderAndOnlyForALiveCertificate() {
        Certificate leaf = certify(bank);
        for (String order : List.of(
                new RevocationOrder(leaf.serial().toString(16), true).sign(SoftwareKey.generate()), "junk", "")) {
            submit(order).statusCode(422).body("field", equalTo("order"));
        }
        submit(new RevocationOrder("1a2b", false).sign(CaAlone.root().key())).statusCode(404);
        assertThat(revokedAmong(leaf)).isEmpty();

        world.pass(Duration.ofDays(1));
        submit(orderFor(leaf, false)).statusCode(409);
    }
}
