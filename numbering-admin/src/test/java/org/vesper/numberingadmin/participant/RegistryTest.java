package org.vesper.numberingadmin.participant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.nullValue;
import static org.vesper.testkit.service.TestJson.json;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.Response;
import io.restassured.response.ValidatableResponse;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vesper.numberingadmin.AdminClient;
import org.vesper.numberingadmin.StubKeycloak;
import org.vesper.numberingadmin.TestRespOrg;
import org.vesper.platform.client.KeycloakClient;
import org.vesper.platform.client.Role;
import org.vesper.platform.event.DomainEvent;
import org.vesper.stir.certificate.TnAuthList;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.trust.AuthorityToken;
import org.vesper.stir.trust.TokenValidator;
import org.vesper.stir.trust.TrustList;
import org.vesper.testkit.events.StubBroker;
import org.vesper.testkit.service.World;

@QuarkusTest
class RegistryTest {
    @Inject
    World world;

    @Inject
    AdminClient admin;

    @Inject
    StubBroker broker;

    private StubKeycloak keycloak;

    @BeforeEach
    void playKeycloak() {
        keycloak = new StubKeycloak(world.peers());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'id':'Bad Id','kind':'carrier','name':'x'}                  | id
            {'id':'e-1','kind':'carrier','name':'x'}                     | id
            {'id':'auditor','kind':'carrier','name':'x'}                 | id
            {'id':'ok','kind':'bank','name':'x'}                         | kind
            {'id':'ok','kind':'carrier'}                                 | name
            {'id':'ok','kind':'carrier','name':'x','nmae':'x'}           | nmae
            {'id':'ok','kind':'resp-org','name':'x'}                     | url
            {'id':'ok','kind':'log','name':'x','url':'%s'}               | keys
            {'id':'ok','kind':'log','name':'x','url':'%s','keys':['x']}  | keys[0]
            {'id':'ok','kind':'claim-agent','name':'x','url':'%s'}       | claimTypes
            {'id':'ok','kind':'ca','name':'x'}                           | roots
            {'id':'ok','kind':'carrier','name':'x','spcs':['1 2']}       | spcs
            {'id':'ok','kind':'carrier','name':'x','maxSilenceSeconds':9} | maxSilenceSeconds
            """)
    void aBadRegistrationNamesItsField(String registration, String field) {
        admin.request()
                .body(json(registration, world.peers().url("/participant")))
                .post("/v1/participants")
                .then()
                .statusCode(400)
                .contentType("application/problem+json")
                .body("field", equalTo(field));
    }

    @Test
    void aCarrierGetsTokensForItsRegisteredCodesUntilItIsRemoved() throws Exception {
        String carrier = admin.register("carrier", json("{}"));
        issueCredentials(carrier).statusCode(201);
        assertThat(keycloak.clients()).map(KeycloakClient::clientId).containsExactly("party-" + carrier);
        amendCodes(carrier, "['123A']");
        String token = askForToken(carrier, "123A").statusCode(200).extract().path("token");
        assertThat(new TokenValidator(admin.trustList(), world.now())
                        .validate(AuthorityToken.TN_AUTH_LIST, token)
                        .numbers()
                        .spcs())
                .containsExactly("123A");
        askForToken(carrier, "999Z").statusCode(403);

        remove(carrier).body("standing", equalTo("removed"));

        askForToken(carrier, "123A").statusCode(403);
        assertThat(keycloak.clients()).isEmpty();
        assertThat(admin.trustList().suspended()).contains(carrier);
        issueCredentials(carrier).statusCode(422);
        reinstate(carrier).statusCode(409);
        admin.request()
                .body(json("{'id':'%s','kind':'carrier','name':'x'}", carrier))
                .post("/v1/participants")
                .then()
                .statusCode(409);
    }

    @Test
    void aCodeThatAnAmendmentDropsIsAnnouncedAndGetsNoMoreTokens() {
        String carrier = admin.register("carrier", json("{'spcs':['321A','456B']}"));

        amendCodes(carrier, "['456B']");

        askForToken(carrier, "321A").statusCode(403);
        askForToken(carrier, "456B").statusCode(200);
        assertThat(broker.sent(TrustList.ADMINISTRATOR, "spc.withdrawn", DomainEvent.SpcWithdrawn.class))
                .filteredOn(event -> event.carrier().equals(carrier))
                .containsExactly(new DomainEvent.SpcWithdrawn(carrier, "321A", world.now()));
    }

    @Test
    void aRespOrgIsRemovedOnlyOnceItsNumbersHaveBeenPorted() {
        TestRespOrg respOrg = admin.newRespOrg();
        remove(respOrg.id()).statusCode(409).body("detail", containsString("still has numbers"));

        admin.port(respOrg.block(), admin.newRespOrg().id()).statusCode(201);

        remove(respOrg.id()).statusCode(200);
        assertThat(admin.trustList().respOrg(respOrg.id())).isEmpty();
    }

    @Test
    void whileKeycloakIsDownARemovalChangesNothing() {
        String carrier = admin.register("carrier", json("{}"));
        TrustList before = admin.trustList();
        keycloak.goDown();

        assertThat(remove(carrier).extract().statusCode()).isBetween(502, 503);

        admin.request().get("/v1/participants/" + carrier).then().body("standing", equalTo("active"));
        assertThat(admin.trustList()).isEqualTo(before);
        assertThat(suspensionsAnnounced()).doesNotContain(carrier);
    }

    @Test
    void aSuspendedRespOrgIsRefusedAndComesBackWithItsBlocks() {
        TestRespOrg respOrg = admin.newRespOrg();
        TrustList.RespOrg listed = admin.trustList().respOrg(respOrg.id()).orElseThrow();

        admin.suspend(respOrg.id());
        assertThat(admin.trustList().respOrg(respOrg.id())).isEmpty();
        assertThat(suspensionsAnnounced()).containsOnlyOnce(respOrg.id());
        admin.as(respOrg).get("/v1/allocations").then().statusCode(403);
        admin.allocate(respOrg.id(), world.newBlock()).statusCode(422);

        reinstate(respOrg.id()).statusCode(200);
        assertThat(admin.trustList().respOrg(respOrg.id())).contains(listed);
        admin.as(respOrg).get("/v1/allocations").then().statusCode(200);
    }

    @Test
    void aPartyPagesThroughItsOwnTrailAndAnAuditorSeesItToo() {
        String respOrg =
                admin.register("resp-org", json("{'url':'%s'}", world.peers().url("/resp-org")));
        issueCredentials(respOrg).statusCode(201);
        admin.request()
                .body(Map.of("key", SoftwareKey.generate().publicKey()))
                .post("/v1/participants/{id}/keys", respOrg)
                .then()
                .statusCode(200);
        admin.allocate(respOrg, world.newBlock()).statusCode(201);

        Response first = world.as(respOrg, Role.RESP_ORG).get("/v1/audit?limit=3");
        first.then()
                .body("items.action", equalTo(List.of("participant.registered", "credentials.issued", "key.listed")))
                .body("items[0].actor", equalTo(Role.NUMBER_ADMIN))
                .body("items[0].at", equalTo(world.now().toString()));
        world.as(respOrg, Role.RESP_ORG)
                .get("/v1/audit?cursor=" + first.path("next"))
                .then()
                .body("items.action", equalTo(List.of("number.allocated")), "next", nullValue());
        world.as("auditor", Role.AUDITOR)
                .get("/v1/audit?limit=1&cursor=" + (first.<Integer>path("items[0].position") - 1))
                .then()
                .body("items[0].subject", equalTo(respOrg));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"update audit_entry set actor = 'x'", "delete from audit_reader", "truncate audit_entry cascade"
            })
    void theAuditTrailCannotBeChanged(String change) {
        admin.register("carrier", json("{}"));

        assertThatThrownBy(() -> world.database().query(change)).hasMessageContaining("append-only");
    }

    private List<String> suspensionsAnnounced() {
        return broker
                .sent(TrustList.ADMINISTRATOR, "participant.suspended", DomainEvent.ParticipantSuspended.class)
                .stream()
                .map(DomainEvent.ParticipantSuspended::participant)
                .toList();
    }

    private void amendCodes(String carrier, String codes) {
        admin.request()
                .body(json("{'id':'%s','kind':'carrier','name':'A Carrier','spcs':" + codes + "}", carrier))
                .put("/v1/participants/" + carrier)
                .then()
                .statusCode(200);
    }

    private ValidatableResponse askForToken(String carrier, String spc) {
        return world.as(carrier, Role.SWITCH)
                .body(AuthorityToken.Atc.of(
                        AuthorityToken.TN_AUTH_LIST,
                        TnAuthList.ofSpc(spc).der(),
                        SoftwareKey.generate().publicKey()))
                .post("/at/account/{id}/token", carrier)
                .then();
    }

    private ValidatableResponse issueCredentials(String id) {
        return admin.request().post("/v1/participants/{id}/credentials", id).then();
    }

    private ValidatableResponse reinstate(String id) {
        return admin.request().delete("/v1/participants/{id}/suspension", id).then();
    }

    private ValidatableResponse remove(String id) {
        return admin.request().delete("/v1/participants/" + id).then();
    }
}
