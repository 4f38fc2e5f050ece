package org.vesper.authservice.carrier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.hasItem;
import static org.vesper.testkit.calls.TestSwitch.BANK;
import static org.vesper.testkit.calls.TestSwitch.CLINIC;
import static org.vesper.testkit.calls.TestSwitch.SHOP;
import static org.vesper.testkit.calls.TestSwitch.call;
import static org.vesper.testkit.service.TestJson.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.ValidatableResponse;
import jakarta.inject.Inject;
import java.io.ByteArrayOutputStream;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.vesper.authservice.SignerFixture;
import org.vesper.authservice.revision.Revisions;
import org.vesper.platform.custody.MasterKey;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.constraint.ClaimVerdict;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Pem;
import org.vesper.stir.passport.Passport;
import org.vesper.stir.verify.PassportVerdict;
import org.vesper.testkit.calls.CertificateHolder;
import org.vesper.testkit.calls.StubCa;
import org.vesper.testkit.calls.TestSwitch;

/** A carrier that has brought its own SHAKEN certificate. */
@QuarkusTest
class CarrierTest extends SignerFixture {
    @Inject
    CarrierTable table;

    @Inject
    Revisions revisions;

    @Inject
    MasterKey masterKey;

    private CertificateHolder certificate;

    @BeforeEach
    void importCertificateAndSetPolicies() {
        certificate = certifyCarrier();
        for (String name : List.of("default", "west")) {
            setPolicy(name, json("{'otherwise':'B','numbers':[{'start':'%s'}]}", CLINIC));
        }
    }

    private static ObjectNode attested(String level) {
        return call(BANK, CLINIC).put("attest", level).put("switch", "west");
    }

    private static ValidatableResponse trace(TestSwitch asking, String origid) {
        return asking.request().get("/v1/origids/" + origid).then();
    }

    @Test
    void shakenCarriesRichDataAndAnOrigidThatOnlyThisCarrierCanTrace() {
        ObjectNode request = attested("B").set("claims", json("{'rcd':{'nam':'Harbor Bank'}}"));
        assertThat(Passport.parse(carrier.sign(request).get(0)).x5c()).isEmpty();

        PassportVerdict shaken = signAndVerify(request);

        assertThat(shaken.attest()).isEqualTo("B");
        assertThat(shaken.spc()).isEqualTo(StubCa.SPC);
        assertThat(shaken.claims().get("rcd").status()).isEqualTo(ClaimVerdict.Status.UNVETTED);
        assertThat(signAndVerify(request).origid()).isNotEqualTo(shaken.origid());
        trace(carrier, shaken.origid()).statusCode(200).body("switch", equalTo("west"));
        carrier.askToSign(attested("A").put("switch", "north")).statusCode(400).body("field", equalTo("switch"));

        carrier = TestSwitch.ofNewCarrier(world);
        certifyCarrier();
        trace(carrier, shaken.origid()).statusCode(404);
    }

    @Test
    void aCallIsStillTracedAfterItsPolicyAndTheCertificateAreGone() {
        String origid = signAndVerify(attested("B")).origid();

        carrier.request().delete("/v1/switches/west").then().statusCode(204);
        certifyCarrier();

        trace(carrier, origid).statusCode(200).body("switch", equalTo("west"));
    }

    @Test
    void priorityThirdPartyAndDiversionTokens() {
        List<String> identities = new ArrayList<>(carrier.sign(attested("A").setAll(json("{'priority':['ets.0']}"))));
        identities.addAll(carrier.sign(call(BANK, CLINIC)
                .setAll(json("{'iss':'%s','claims':{'rcd':{'nam':'Harbor Bank'}}}", StubCa.CARRIER_NAME))));
        identities.addAll(carrier.sign(call(BANK, SHOP).put("divertedFrom", CLINIC)));

        List<PassportVerdict> passports = verify(call(BANK, SHOP), identities).passports();

        assertThat(passports).extracting(PassportVerdict::status).hasSize(4).containsOnly(PassportVerdict.Status.VALID);
        assertThat(passports.get(1).priority()).containsExactly("ets.0");
        assertThat(passports.get(2).iss()).isEqualTo(StubCa.CARRIER_NAME);
    }

    @Test
    void aKeyThatIsNotTheCertificatesIsRefused() {
        askToImport(certificate, SoftwareKey.generate()).statusCode(400).body("field", equalTo("privateKey"));
    }

    @Test
    void aPkcs12FileWithItsPasswordIsAllThatIsNeeded() throws Exception {
        CertificateHolder next = ca.carrier();
        KeyStore store = KeyStore.getInstance("PKCS12");
        store.load(null, null);
        store.setKeyEntry(
                "shaken",
                next.key().toJava().getPrivate(),
                "open sesame".toCharArray(),
                next.chain().stream().map(Certificate::toJava).toArray(X509Certificate[]::new));
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        store.store(file, "open sesame".toCharArray());
        ObjectNode request = json("{'x5u':'%s'}", next.x5u())
                .put("privateKey", Bytes.of(file.toByteArray()).base64());

        put(request).statusCode(400).body("field", equalTo("privateKey"), "detail", containsString("no password"));
        put(request.put("password", "open barley")).statusCode(400).body("detail", containsString("does not open"));
        put(request.put("password", "open sesame")).statusCode(200);

        assertThat(signAndVerify(attested("B")).status()).isEqualTo(PassportVerdict.Status.VALID);
    }

    @Test
    void aChainMayStartWithItsIssuerAndAKeyMayHaveTheWrongLabel() {
        CertificateHolder next = ca.carrier();
        ObjectNode request = mislabelledKeyOf(next);

        put(request).statusCode(400).body("field", equalTo("chain"), "detail", containsString("required"));
        put(request.put("chain", Certificate.pem(List.of(next.chain().get(1), next.leaf()))))
                .statusCode(200);

        assertThat(signAndVerify(attested("B")).status()).isEqualTo(PassportVerdict.Status.VALID);
    }

    @Test
    void anX5uThatVerifiersWillNotFetchIsTakenWithAWarning() {
        ObjectNode request = mislabelledKeyOf(certificate).put("chain", Certificate.pem(certificate.chain()));

        put(request.put("x5u", "https://certs.carrier.example/shaken.pem"))
                .statusCode(200)
                .body("warnings", empty());
        put(request.put("x5u", "https://certs.carrier.example:8080/shaken.pem"))
                .statusCode(200)
                .body("warnings", contains(containsString("443")));
        carrier.request().get("/v1/carrier-certificate").then().body("warnings", contains(containsString("443")));
    }

    private static ObjectNode mislabelledKeyOf(CertificateHolder holder) {
        Bytes pkcs8 = Bytes.of(holder.key().toJava().getPrivate().getEncoded());
        return json("{'x5u':'%s'}", holder.x5u()).put("privateKey", Pem.write("EC PRIVATE KEY", pkcs8));
    }

    private ValidatableResponse put(ObjectNode request) {
        return carrier.request().body(request).put("/v1/carrier-certificate").then();
    }

    @Test
    void aDelegateCertificateIsNotImported() {
        CertificateHolder bank = ca.entity(BANK);

        askToImport(bank, bank.key()).statusCode(400).body("field", equalTo("chain"));
    }

    @Test
    void aRevokedCertificateSignsNothingUntilTheCarrierSetsANewOne() {
        ca.revoke(certificate.leaf());
        carrier.askToSign(attested("B")).statusCode(422).body("reason", equalTo("certificate-revoked"));

        CertificateHolder next = ca.carrier();
        askToImport(next, next.key()).statusCode(200).body("spcs", hasItem(StubCa.SPC));
        assertThat(signAndVerify(attested("B")).attest()).isEqualTo("B");
    }

    @Test
    void aCertificateThatAnotherReplicaHasStoredSignsAfterOnePoll() {
        CertificateHolder next = ca.carrier();
        String sealedKey = masterKey.sealKey(Carrier.keyPurpose(carrier.party()), next.key());
        Carrier.State state = new Carrier.State(sealedKey, next.chain(), next.x5u());
        QuarkusTransaction.requiringNew()
                .run(() -> table.put(Carrier.seal(carrier.party(), state, masterKey, revisions.next())));

        world.pass(Duration.ofSeconds(1));

        assertThat(Passport.parse(carrier.sign(attested("B")).get(0)).x5u())
                .isEqualTo(next.x5u().toString());
    }

    @Test
    void aCertificateIsShownAndRemovedAndItsCallsAreStillTraced() {
        String path = "/v1/carrier-certificate";
        String origid = signAndVerify(attested("B")).origid();
        carrier.request()
                .get(path)
                .then()
                .statusCode(200)
                .body("x5u", equalTo(certificate.x5u().toString()));

        carrier.request().delete(path).then().statusCode(204);

        carrier.request().get(path).then().statusCode(404);
        carrier.request().delete(path).then().statusCode(404);
        carrier.askToSign(attested("B")).statusCode(422).body("reason", equalTo("certificate-unavailable"));
        trace(carrier, origid).statusCode(200);

        certifyCarrier();
        assertThat(signAndVerify(attested("B")).attest()).isEqualTo("B");
    }

    @Test
    void aRemovalByAnotherReplicaIsInForceAfterOnePoll() {
        QuarkusTransaction.requiringNew().run(() -> table.remove(carrier.party(), revisions.next()));

        world.pass(Duration.ofSeconds(1));

        carrier.askToSign(attested("B")).statusCode(422);
    }

    @Test
    void aCertificateSignsUpToItsLastSecond() {
        world.clock().setInstant(certificate.leaf().notAfter());
        carrier.askToSign(attested("B")).statusCode(200);

        world.clock().add(Duration.ofSeconds(1));
        carrier.askToSign(attested("B")).statusCode(422).body("reason", equalTo("certificate-expired"));
        askToImport(certificate, certificate.key()).statusCode(400).body("field", equalTo("chain"));
    }
}
