package org.vesper.numberingadmin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.equalTo;
import static org.vesper.testkit.service.TestJson.body;
import static org.vesper.testkit.service.TestJson.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.restassured.response.ValidatableResponse;
import io.restassured.specification.RequestSpecification;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.vesper.numberingadmin.dispute.DisputeKind;
import org.vesper.numberingadmin.dispute.DisputeView;
import org.vesper.platform.client.Role;
import org.vesper.platform.event.DomainEvent;
import org.vesper.platform.store.Ids;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.crypto.VerifyingKey;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.trust.TrustList;
import org.vesper.testkit.events.StubBroker;
import org.vesper.testkit.service.World;

/** Uses the service as the Number Administrator's staff and the RespOrgs do: through its API and their events. */
@Singleton
public class AdminClient {
    @Inject
    World world;

    @Inject
    StubBroker broker;

    public RequestSpecification request() {
        return world.as(TrustList.ADMINISTRATOR, Role.NUMBER_ADMIN);
    }

    public RequestSpecification as(TestRespOrg respOrg) {
        return world.as(respOrg.id(), Role.RESP_ORG);
    }

    /** Registers a participant under a new id, which it gives. The members are those beside its id, kind and name. */
    public String register(String kind, ObjectNode members) {
        String id = world.newId(kind);
        request()
                .body(members.put("id", id).put("kind", kind).put("name", "Example " + kind))
                .post("/v1/participants")
                .then()
                .statusCode(201);
        return id;
    }

    public TestRespOrg newRespOrg() {
        SoftwareKey key = SoftwareKey.generate();
        String id = register(
                "resp-org",
                json("{'url':'%s'}", world.peers().url("/resp-org")).set("keys", Json.tree(List.of(key.publicKey()))));
        TestRespOrg respOrg = new TestRespOrg(id, key, world.newBlock());
        allocate(id, respOrg.block()).statusCode(201);
        return respOrg;
    }

    public ValidatableResponse allocate(String respOrg, NumberRange numbers) {
        return request()
                .body(Map.of("respOrg", respOrg, "numbers", numbers))
                .post("/v1/allocations")
                .then();
    }

    public ValidatableResponse port(NumberRange numbers, String to) {
        return request()
                .body(Map.of("numbers", numbers, "to", to))
                .post("/v1/ports")
                .then();
    }

    /** The administrator's events of one type, so far. */
    public <T> List<T> announced(String type, Class<T> data) {
        return broker.sent(TrustList.ADMINISTRATOR, type, data);
    }

    /** The id of the allocation that a new RespOrg has. */
    public String allocationOf(TestRespOrg respOrg) {
        return as(respOrg).get("/v1/allocations").path("items[0].id");
    }

    public ValidatableResponse withdraw(String allocation) {
        return request().delete("/v1/allocations/{id}", allocation).then();
    }

    public void suspend(String id) {
        request()
                .post("/v1/participants/{id}/suspension", id)
                .then()
                .statusCode(200)
                .body("standing", equalTo("suspended"));
    }

    /** The key that signs at present. */
    public VerifyingKey key() {
        return VerifyingKey.fromPem(request().get("/v1/administrator-keys").asString());
    }

    public TrustList trustList() {
        return TrustList.open(signedTrustList(), List.of(key()));
    }

    public String signedTrustList() {
        return world.anonymous()
                .get("/v1/trust-list")
                .then()
                .statusCode(200)
                .extract()
                .asString();
    }

    /** Assigns numbers to a new entity from this moment, and gives its id. */
    public String assign(TestRespOrg respOrg, NumberRange numbers) {
        String entity = Ids.forEntity();
        assign(respOrg, entity, numbers, world.now());
        return entity;
    }

    public void assign(TestRespOrg respOrg, String entity, NumberRange numbers, Instant at) {
        broker.deliver(
                respOrg.id(),
                respOrg.key(),
                "number.assigned",
                new DomainEvent.NumbersAssigned(List.of(new DomainEvent.Assignment(entity, numbers)), at));
    }

    public void release(TestRespOrg respOrg, String entity, NumberRange numbers, Instant at) {
        broker.deliver(
                respOrg.id(),
                respOrg.key(),
                "number.released",
                new DomainEvent.NumbersReleased(List.of(new DomainEvent.Assignment(entity, numbers)), at));
    }

    public ValidatableResponse trace(NumberRange number, Instant at) {
        return request()
                .queryParam("at", at.toString())
                .get("/v1/ties/" + number.start())
                .then();
    }

    /** The subject is the id of a certificate or of a log. */
    public List<DisputeView> disputesAbout(String subject) {
        return body(request().get("/v1/disputes?subject=" + subject).then().statusCode(200), JsonNode.class)
                .get("items")
                .valueStream()
                .map(dispute -> Json.read(dispute, DisputeView.class))
                .toList();
    }

    /** Fails unless the subject has exactly one dispute, and it is of this kind. */
    public DisputeView onlyDisputeAbout(String subject, DisputeKind kind) {
        List<DisputeView> disputes = disputesAbout(subject);
        assertThat(disputes).map(DisputeView::kind).containsExactly(kind);
        return disputes.get(0);
    }

    /** The value of a gauge, by the name under which Prometheus reads it. */
    public double gauge(String name) {
        return world.anonymous()
                .accept("text/plain")
                .get("/q/metrics")
                .asString()
                .lines()
                .filter(line -> line.startsWith(name))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                .findFirst()
                .orElseThrow();
    }
}
