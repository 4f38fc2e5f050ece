package org.vesper.claimagent.vetting;

import static org.hamcrest.Matchers.equalTo;
import static org.vesper.testkit.service.TestJson.body;
import static org.vesper.testkit.service.TestJson.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.restassured.response.ValidatableResponse;
import io.restassured.specification.RequestSpecification;
import jakarta.inject.Inject;
import java.net.URI;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.vesper.platform.authority.AuthorityKeys;
import org.vesper.platform.client.Role;
import org.vesper.platform.event.DomainEvent.VettingWithdrawn;
import org.vesper.platform.store.Ids;
import org.vesper.platform.trust.TrustSource;
import org.vesper.stir.certificate.TnAuthList;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.crypto.VerifyingKey;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.trust.AuthorityToken;
import org.vesper.stir.trust.TokenRefusedException;
import org.vesper.stir.trust.TrustList;
import org.vesper.stir.trust.ValidToken;
import org.vesper.testkit.events.StubBroker;
import org.vesper.testkit.service.World;

/**
 * Gives each test a Claim Agent that the service hosts, and a RespOrg that the test plays. Both are on the trust list.
 * The entity {@link #bank} has the RespOrg's whole block.
 */
abstract class VettingFixture {
    static final String NAME = "{'claims':{'rcd':{'nam':'Harbor Bank'}}}";
    static final VerifyingKey ACCOUNT = SoftwareKey.generate().publicKey();

    final SoftwareKey respOrgKey = SoftwareKey.generate();
    final String bank = Ids.forEntity();

    @Inject
    World world;

    @Inject
    StubBroker broker;

    @Inject
    TrustSource trust;

    String agent;
    String respOrg;
    NumberRange block;

    @BeforeEach
    void listAnAgentAndARespOrg() {
        agent = newAgent("rcd", "crn", "vper");
        block = world.newBlock();
        respOrg = newRespOrg(List.of(block));
    }

    String newAgent(String... claimTypes) {
        String id = world.newId("agent");
        VerifyingKey key = body(
                        world.as(id, Role.CLAIM_AGENT).post("/v1/keys").then().statusCode(201),
                        AuthorityKeys.PublishedKey.class)
                .key();
        world.administrator()
                .list(new TrustList.ClaimAgent(
                        id, URI.create("https://agent.example"), List.of(key), List.of(claimTypes)));
        return id;
    }

    String newRespOrg(List<NumberRange> blocks) {
        String id = world.newId("resp-org");
        world.administrator()
                .list(new TrustList.RespOrg(
                        id, URI.create("https://resp-org.example"), List.of(respOrgKey.publicKey()), blocks));
        return id;
    }

    RequestSpecification asReviewer() {
        return world.as(agent, Role.CLAIM_AGENT);
    }

    RequestSpecification asBank() {
        return world.as(bank, Role.ENTITY);
    }

    /** A TNAuthList token for the whole block. */
    String proofOf(String entity) {
        Bytes scope = TnAuthList.ofNumbers(List.of(block)).der();
        return AuthorityToken.issue(
                        respOrg,
                        entity,
                        AuthorityToken.Atc.of(AuthorityToken.TN_AUTH_LIST, scope, ACCOUNT),
                        world.now())
                .sign(respOrgKey);
    }

    /** {@code members} has the claims, and anything else that differs from an ordinary application. */
    ObjectNode submission(String entity, ObjectNode members) {
        return json("{'claimAgent':'%s','proof':'%s'}", agent, proofOf(entity)).setAll(members);
    }

    ValidatableResponse submit(String entity, ObjectNode members) {
        return world.as(entity, Role.ENTITY)
                .body(submission(entity, members))
                .post("/v1/applications")
                .then();
    }

    /** Gives the id of a new pending application of the bank. */
    String apply(ObjectNode members) {
        return submit(bank, members)
                .statusCode(201)
                .body("status", equalTo("pending"))
                .extract()
                .path("id");
    }

    /** Gives the id of a new approved application of the bank. */
    String vet(ObjectNode members) {
        String id = apply(members);
        decide(id, true).statusCode(200).body("status", equalTo("approved"));
        return id;
    }

    ValidatableResponse decide(String id, boolean approved) {
        return decide(id, json("{'approved':%s,'evidence':'Looked it up.'}", approved));
    }

    ValidatableResponse decide(String id, ObjectNode decision) {
        return asReviewer()
                .body(decision)
                .post("/v1/applications/{id}/decision", id)
                .then();
    }

    ValidatableResponse withdraw(RequestSpecification caller, String id) {
        return caller.body(json("{'reason':'A new design.'}"))
                .post("/v1/applications/{id}/withdrawal", id)
                .then();
    }

    ValidatableResponse review(String id) {
        return asReviewer().get("/v1/applications/{id}", id).then().statusCode(200);
    }

    Bytes constraintsOf(String id) {
        return Bytes.fromBase64(review(id).extract().path("constraints"));
    }

    /** A request with the secret of a new grant for this application of the bank. */
    RequestSpecification withGrant(String id) {
        String secret = asBank().body(json("{'account':'%s'}", id))
                .post("/v1/grants")
                .then()
                .statusCode(201)
                .extract()
                .path("secret");
        return world.anonymous().header("Authorization", "Bearer " + secret);
    }

    ValidatableResponse askForToken(String id, Bytes constraints) {
        return withGrant(id)
                .body(AuthorityToken.Atc.of(AuthorityToken.CLAIM_CONSTRAINTS, constraints, ACCOUNT))
                .post("/at/account/{id}/token", id)
                .then();
    }

    ValidatableResponse askForToken(String id) {
        return askForToken(id, constraintsOf(id));
    }

    ValidatableResponse askForClaims(String id) {
        return withGrant(id).get("/at/account/{id}/claims", id).then();
    }

    List<VettingWithdrawn> announcedEnds() {
        return broker.sent(agent, "vetting.withdrawn", VettingWithdrawn.class);
    }

    ValidToken tokenOf(String id) {
        try {
            return trust.validate(
                    AuthorityToken.CLAIM_CONSTRAINTS,
                    askForToken(id).statusCode(200).extract().path("token"),
                    world.now());
        } catch (TokenRefusedException e) {
            throw new AssertionError(e);
        }
    }

    /** Has the administrator publish these two participants anew, without the service's poll running. */
    void changeUnnoticed(List<NumberRange> blocks, String... claimTypes) {
        TrustList list = trust.current();
        URI url = URI.create("https://agent.example");
        TrustList changed = new TrustList(
                list.seq(),
                list.iat(),
                list.exp(),
                list.administratorKeys(),
                list.cas(),
                list.logs(),
                List.of(new TrustList.RespOrg(respOrg, url, list.keysOf(respOrg), blocks)),
                List.of(new TrustList.ClaimAgent(agent, url, list.keysOf(agent), List.of(claimTypes))),
                list.suspended());
        world.peers()
                .serve(
                        "/v1/trust-list",
                        Bytes.utf8(changed.sign(world.administrator().key(), List.of())));
    }

    void fromAdministrator(String type, Record event) {
        broker.deliver(TrustList.ADMINISTRATOR, world.administrator().key(), type, event);
    }
}
