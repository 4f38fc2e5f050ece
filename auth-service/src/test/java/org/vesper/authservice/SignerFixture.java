package org.vesper.authservice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vesper.testkit.service.TestJson.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.restassured.response.ValidatableResponse;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.vesper.authservice.carrier.CarrierImport;
import org.vesper.authservice.certificate.Grant;
import org.vesper.authservice.stub.StubAcmeServer;
import org.vesper.authservice.stub.StubClaimAgent;
import org.vesper.authservice.stub.StubRespOrg;
import org.vesper.platform.fetch.PinnedRepository;
import org.vesper.platform.store.Ids;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.constraint.ClaimVerdict;
import org.vesper.stir.constraint.VettedClaims;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.encoding.Pem;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.verify.CallVerifier;
import org.vesper.stir.verify.PassportVerdict;
import org.vesper.stir.verify.Repository;
import org.vesper.stir.verify.Verdict;
import org.vesper.stir.verify.VerificationRequest;
import org.vesper.stir.verify.VerifierPolicy;
import org.vesper.testkit.calls.CertificateHolder;
import org.vesper.testkit.calls.StubCa;
import org.vesper.testkit.calls.TestSwitch;
import org.vesper.testkit.service.World;

/**
 * Gives each test a CA, a RespOrg, a Claim Agent and a carrier of its own. Its personas are removed when it ends, or
 * they would renew whenever a later test moves the clock.
 */
public abstract class SignerFixture {
    @Inject
    protected World world;

    protected StubCa ca;
    protected StubAcmeServer acme;
    protected StubRespOrg respOrg;
    protected StubClaimAgent claimAgent;
    protected TestSwitch carrier;

    private final List<Customer> customers = new ArrayList<>();

    @BeforeEach
    void listParticipants() {
        ca = StubCa.unlisted(world);
        acme = StubAcmeServer.listedFor(world, ca);
        respOrg = StubRespOrg.listed(world);
        claimAgent = StubClaimAgent.listed(world);
        carrier = TestSwitch.ofNewCarrier(world);
    }

    @AfterEach
    void removePersonasAndCa() {
        acme.releaseOrders();
        customers.stream().flatMap(customer -> customer.personas().stream()).forEach(TestPersona::remove);
        customers.clear();
        ca.close();
    }

    protected static VettedClaims named(String name) {
        return VettedClaims.pin(json("{'rcd':{'nam':'%s'}}", name), Map.of());
    }

    protected Customer enrol(NumberRange numbers) {
        return enrol(List.of(numbers));
    }

    protected Customer enrol(List<NumberRange> numbers) {
        String id = Ids.forEntity();
        Customer customer = new Customer(world, id, numbers, respOrg.assign(id, numbers));
        customers.add(customer);
        return customer;
    }

    protected Customer enrol(String number) {
        return enrol(NumberRange.single(number));
    }

    /** The request for a persona with these claims, which the Claim Agent approves. */
    protected ObjectNode vettedPersona(Customer customer, VettedClaims claims) {
        Grant vetting = claimAgent.approve(customer.id(), customer.numbers(), claims);
        return customer.personaFor(carrier).set("claimAgent", Json.tree(vetting));
    }

    /** A persona of a new entity, for which the test's carrier may sign. */
    protected TestPersona persona(String number) {
        Customer customer = enrol(number);
        return customer.create(customer.personaFor(carrier));
    }

    protected TestPersona persona(String number, VettedClaims claims) {
        Customer customer = enrol(number);
        return customer.create(vettedPersona(customer, claims));
    }

    /** Gives the test's carrier a new SHAKEN certificate. */
    protected CertificateHolder certifyCarrier() {
        CertificateHolder holder = ca.carrier();
        askToImport(holder, holder.key()).statusCode(200);
        return holder;
    }

    /** The key goes in the form that {@code openssl ecparam -genkey} writes. */
    protected ValidatableResponse askToImport(CertificateHolder holder, SoftwareKey key) {
        Bytes sec1 =
                Bytes.of(PrivateKeyInfo.getInstance(key.toJava().getPrivate().getEncoded())
                        .getPrivateKey()
                        .getOctets());
        return carrier.request()
                .body(new CarrierImport(
                        Certificate.pem(holder.chain()), Pem.write("EC PRIVATE KEY", sec1), null, holder.x5u()))
                .put("/v1/carrier-certificate")
                .then();
    }

    protected void setPolicy(String name, ObjectNode policy) {
        carrier.request().body(policy).put("/v1/switches/" + name).then().statusCode(200);
    }

    /** What a verifier that trusts the test's CA says of these tokens. */
    protected Verdict verify(ObjectNode call, List<String> identities) {
        VerifierPolicy policy = VerifierPolicy.builder()
                .priorityCarriers(Set.of(StubCa.SPC))
                .thirdParties(Set.of(StubCa.SPC))
                .build();
        JsonNode request = call.deepCopy().set("identities", Json.tree(identities));
        return new CallVerifier(
                        ca.anchors(), policy, new PinnedRepository(ca.published(), Repository.OFFLINE), world.clock())
                .verify(Json.read(request, VerificationRequest.class))
                .join();
    }

    /** Fails unless the call verifies. Gives the verdict on its first token. */
    protected PassportVerdict signAndVerify(ObjectNode call) {
        Verdict verdict = verify(call, carrier.sign(call));
        assertThat(verdict.verified()).as("%s", verdict).isTrue();
        return verdict.passports().get(0);
    }

    protected static String vettedName(PassportVerdict passport) {
        assertThat(passport.claims().get("rcd").status()).isEqualTo(ClaimVerdict.Status.VETTED);
        return passport.claims().get("rcd").value().get("nam").asText();
    }
}
