package org.vesper.e2e.numbers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.hasItems;
import static org.hamcrest.Matchers.notNullValue;
import static org.vesper.e2e.participants.Switch.CALLEE;
import static org.vesper.e2e.participants.Switch.call;
import static org.vesper.e2e.participants.Withdrawals.awaitRevoked;
import static org.vesper.e2e.participants.Withdrawals.awaitSigningAgain;
import static org.vesper.e2e.participants.Withdrawals.port;
import static org.vesper.e2e.participants.Withdrawals.release;
import static org.vesper.e2e.participants.Withdrawals.trace;
import static org.vesper.e2e.stack.Stack.json;

import java.time.Clock;
import java.time.Instant;
import java.util.List;
import org.bouncycastle.asn1.x509.CRLReason;
import org.junit.jupiter.api.Test;
import org.vesper.bootstrap.Service;
import org.vesper.e2e.participants.AcmeClient;
import org.vesper.e2e.participants.Carrier;
import org.vesper.e2e.participants.Customer;
import org.vesper.e2e.participants.Participants;
import org.vesper.e2e.participants.Switch;
import org.vesper.e2e.stack.Stack;
import org.vesper.platform.client.Credentials;
import org.vesper.platform.client.Role;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.encoding.Json;

/** Each way in which authority ends, from the service that ends it to the verifier. */
class WithdrawalIT {
    private static final Switch CARRIER = Switch.ofTheStack();

    private static Instant now() {
        return Clock.systemUTC().instant();
    }

    @Test
    void releasingOneNumberSplitsItsRangeRevokesTheCertificateAndRecertifiesTheRest() {
        Credentials respOrg = Stack.APIS.deployment().credentials(Role.RESP_ORG);
        Customer first = Customer.enrol();
        long start = Participants.newBlock(respOrg.party());
        Stack.as(respOrg, Service.RESP_ORG)
                .body(json("{'entity':'%s','numbers':{'start':'%s','count':10}}", first.id(), start))
                .post("/v1/assignments")
                .then()
                .statusCode(201);
        Customer leaving = new Customer(first.credentials(), first.respOrg(), Long.toString(start + 4), first.grant());
        first.create(first.persona(null).setAll(json("{'numbers':[{'start':'%s','count':10}]}", start)))
                .statusCode(201);
        List<String> signed = CARRIER.sign(call(leaving.number(), CALLEE));
        Instant whileHeld = now();

        release(respOrg, leaving.number()).statusCode(201).body("released.entity", equalTo(List.of(first.id())));

        awaitRevoked(leaving.number(), signed);
        awaitSigningAgain(Long.toString(start + 5), null);
        awaitSigningAgain(Long.toString(start + 3), null);
        CARRIER.askToSign(call(leaving.number(), CALLEE)).statusCode(422);
        leaving.askForToken(
                        Customer.scope(leaving.number()), SoftwareKey.generate().publicKey())
                .statusCode(403);
        release(respOrg, leaving.number()).statusCode(404);
        first.at(Service.RESP_ORG).get("/v1/assignments").then().body("items.numbers.count", hasItems(4, 5));
        await().untilAsserted(() -> trace(leaving.number(), now()).statusCode(404));
        trace(leaving.number(), whileHeld).body("entity", equalTo(first.id()), "until", notNullValue());
        trace(Long.toString(start + 5), now()).body("entity", equalTo(first.id()), "numbers.count", equalTo(5));
    }

    @Test
    void afterAPortTheFormerHolderFailsAndTheNewOneSigns() {
        Customer former = Customer.signing();
        List<String> signed = CARRIER.sign(call(former.number(), CALLEE));
        Credentials winner = Participants.newRespOrg();
        Instant beforePort = now();

        port(former.number(), winner.party()).statusCode(201).body("from", equalTo(former.respOrg()));
        port(former.number(), winner.party()).statusCode(422).body("field", equalTo("to"));

        awaitRevoked(former.number(), signed);
        await().untilAsserted(() -> CARRIER.askToSign(call(former.number(), CALLEE))
                .statusCode(422)
                .body("reason", equalTo("certificate-revoked")));
        await().untilAsserted(() ->
                former.at(Service.RESP_ORG).get("/v1/assignments").then().body("items.size()", equalTo(0)));

        Customer next = Customer.enrol(winner, former.number());
        next.certify(null);
        CARRIER.signAndVerify(call(next.number(), CALLEE)).body("verified", equalTo(true));
        await().untilAsserted(() ->
                trace(next.number(), now()).body("entity", equalTo(next.id()), "respOrg", equalTo(winner.party())));
        trace(next.number(), beforePort).body("entity", equalTo(former.id()), "respOrg", equalTo(former.respOrg()));
    }

    @Test
    void aWithdrawnVettingIsRevokedAndTheNumberIsStillProven() {
        Customer bank = Customer.enrol();
        Customer.Vetting vetting = bank.vetName("Harbor Bank");
        String persona = bank.certify(vetting).extract().path("id");
        List<String> signed = CARRIER.sign(call(bank.number(), CALLEE));

        Stack.as(Role.CLAIM_AGENT, Service.CLAIM_AGENT)
                .body(json("{'reason':'The licence was lost.'}"))
                .post("/v1/applications/{id}/withdrawal", vetting.id())
                .then()
                .body("status", equalTo("withdrawn"));

        awaitRevoked(bank.number(), signed);
        awaitSigningAgain(bank.number(), null);
        bank.at(Service.AUTH_SERVICE)
                .get("/v1/personas/" + persona)
                .then()
                .body("renewalError", containsString("has no claims"));
    }

    @Test
    void aVettingEndsWithItsLastNumber() {
        Customer bank = Customer.enrol();
        Customer.Vetting withApn = bank.vet(json("{'claims':{'rcd':{'nam':'Harbor Bank','apn':'%s'}}}", bank.number()));

        release(Stack.APIS.deployment().credentials(Role.RESP_ORG), bank.number())
                .statusCode(201);

        await().untilAsserted(() -> bank.at(Service.CLAIM_AGENT)
                .get("/v1/applications/" + withApn.id())
                .then()
                .body("status", equalTo("withdrawn"), "endedBecause", containsString("last number was released")));
    }

    @Test
    void aSuspendedAgentsClaimsAreRevoked() {
        Credentials agent = Participants.newClaimAgent();
        Customer bank = Customer.enrol();
        bank.certify(bank.vet(agent, json("{'claims':{'rcd':{'nam':'Harbor Bank'}}}")));
        List<String> signed = CARRIER.sign(call(bank.number(), CALLEE));

        Participants.suspend(agent.party());

        awaitRevoked(bank.number(), signed);
        awaitSigningAgain(bank.number(), null);
    }

    @Test
    void aSuspendedRespOrgsEntitiesStopAndComeBackByThemselvesWhenItIsReinstated() {
        Credentials respOrg = Participants.newRespOrg();
        Customer customer = Customer.enrol(respOrg, Long.toString(Participants.newBlock(respOrg.party())));
        customer.certify(null);
        List<String> signed = CARRIER.sign(call(customer.number(), CALLEE));

        Participants.suspend(respOrg.party());

        awaitRevoked(customer.number(), signed);
        await().untilAsserted(
                        () -> CARRIER.askToSign(call(customer.number(), CALLEE)).statusCode(422));
        await().untilAsserted(() -> Stack.as(respOrg, Service.RESP_ORG)
                .get("/v1/entities")
                .then()
                .statusCode(403)
                .body("detail", containsString("suspended")));

        Stack.administrator()
                .delete("/v1/participants/{id}/suspension", respOrg.party())
                .then()
                .body("standing", equalTo("active"));
        awaitSigningAgain(customer.number(), null);
    }

    @Test
    void withdrawnCredentialsEndTheirTokensAndGrantsWhileCallsGoOnAndNewOnesWork() {
        Customer bank = Customer.signing();
        String stolen = Stack.APIS.accessTokens(bank.credentials()).get();
        String route = "/v1/entities/" + bank.id() + "/credentials";

        Stack.as(Role.RESP_ORG, Service.NUMBERING_ADMIN).delete(route).then().statusCode(204);
        Credentials next = Stack.body(
                Stack.as(Role.RESP_ORG, Service.NUMBERING_ADMIN)
                        .post(route)
                        .then()
                        .statusCode(201),
                Credentials.class);

        await().untilAsserted(() -> Stack.bearing(stolen, Service.AUTH_SERVICE)
                .get("/v1/personas")
                .then()
                .statusCode(401));
        await().untilAsserted(() -> bank.askForToken(
                        Customer.scope(bank.number()), SoftwareKey.generate().publicKey())
                .statusCode(403));
        Stack.as(next, Service.AUTH_SERVICE).get("/v1/personas").then().body("items.size()", equalTo(1));
        CARRIER.signAndVerify(call(bank.number(), CALLEE)).body("verified", equalTo(true));
    }

    @Test
    void theAccountRevokesAndCallsThenFail() {
        Customer bank = Customer.enrol();
        AcmeClient acme = new AcmeClient();
        SoftwareKey key = SoftwareKey.generate();
        List<Certificate> chain = acme.issue(bank, null, key);
        List<String> signed = Switch.forge(key, chain, bank.number(), Json.object());

        acme.revoke(chain.get(0), CRLReason.superseded).statusCode(200);

        awaitRevoked(bank.number(), signed);
    }

    @Test
    void aCarriersShakenCertificateEndsWithItsSpcOrItsSuspension() {
        Carrier carrier = Carrier.certified();
        Switch signer = new Switch(carrier.credentials());
        String number = Participants.newNumber();
        List<String> signed = signer.sign(call(number, CALLEE).put("attest", "B"));
        signer.verify(call(number, CALLEE), signed)
                .body("verified", equalTo(true), "passports[0].spc", equalTo(carrier.spc()));
        assertThat(Stack.anonymous(Service.AUTH_SERVICE).get("/q/metrics").asString())
                .containsPattern("vesper_certificate_nearest_expiry_seconds\\{kind=\"carrier\"} -?\\d");

        String id = carrier.credentials().party();
        String spc = Participants.newSpc();
        Stack.administrator()
                .body(json("{'id':'%s','kind':'carrier','name':'Another Carrier','spcs':['%s']}", id, spc))
                .put("/v1/participants/" + id)
                .then()
                .statusCode(200);

        awaitRevoked(number, signed);

        Certificate next = new AcmeClient()
                .issueShaken(carrier.credentials(), spc, SoftwareKey.generate())
                .get(0);
        Participants.suspend(id);
        await().until(() -> AcmeClient.revocationsAt(Stack.APIS.deployment().url(Service.CA))
                .lists(next));
    }
}
