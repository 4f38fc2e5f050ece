package org.vesper.numberingadmin.participant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.vesper.testkit.service.TestJson.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.ValidatableResponse;
import jakarta.inject.Inject;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.vesper.numberingadmin.AdminClient;
import org.vesper.numberingadmin.StubKeycloak;
import org.vesper.numberingadmin.TestRespOrg;
import org.vesper.platform.client.Role;
import org.vesper.platform.event.DomainEvent;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.certificate.TnAuthList;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.crypto.VerifyingKey;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.trust.AuthorityToken;
import org.vesper.stir.trust.TrustList;
import org.vesper.testkit.service.Concurrently;
import org.vesper.testkit.service.TestCa;
import org.vesper.testkit.service.World;

@QuarkusTest
class AmendmentTest {
    @Inject
    World world;

    @Inject
    AdminClient admin;

    @Test
    void keysThatAreLeftOutStayAndKeysThatAreDroppedAreWithdrawn() {
        TestRespOrg respOrg = admin.newRespOrg();
        VerifyingKey key = respOrg.key().publicKey();

        amend(respOrg.id(), "resp-org", json("{}")).statusCode(200).body("registration.name", equalTo("Renamed"));
        assertThat(admin.trustList().keysOf(respOrg.id())).containsExactly(key);
        assertThat(admin.announced("keys.withdrawn", DomainEvent.KeysWithdrawn.class))
                .noneMatch(event -> event.participant().equals(respOrg.id()));

        amend(respOrg.id(), "resp-org", json("{'keys':[]}")).statusCode(200);
        assertThat(admin.trustList().keysOf(respOrg.id())).isEmpty();
        assertThat(admin.announced("keys.withdrawn", DomainEvent.KeysWithdrawn.class))
                .containsOnlyOnce(new DomainEvent.KeysWithdrawn(respOrg.id(), List.of(key.id()), world.now()));
    }

    @Test
    void aCarrierKeepsTheCodesAndTheUrlThatAreLeftOutAndLosesThoseThatAreEmptied() {
        String carrier = admin.register(
                "carrier", json("{'spcs':['700A'],'url':'%s'}", world.peers().url("/carrier")));

        amend(carrier, "carrier", json("{}"))
                .body("registration.spcs", equalTo(List.of("700A")), "registration.url", containsString("/carrier"));
        amend(carrier, "carrier", json("{'spcs':[],'url':''}"))
                .statusCode(200)
                .body("registration.containsKey('url')", equalTo(false));

        assertThat(admin.announced("spc.withdrawn", DomainEvent.SpcWithdrawn.class))
                .containsOnlyOnce(new DomainEvent.SpcWithdrawn(carrier, "700A", world.now()));
    }

    @Test
    void aCaKeepsTheRootsAndCrlsThatAreLeftOut() {
        Certificate root = TestCa.unlisted(world).root();
        TrustList.Ca listed = new TrustList.Ca(
                "unused",
                null,
                List.of(root),
                List.of(new TrustList.Crl(world.peers().url("/crl"), root)));
        ObjectNode members = Json.object().set("roots", Json.tree(listed.roots()));
        String ca = admin.register("ca", members.set("crls", Json.tree(listed.crls())));

        amend(ca, "ca", json("{}")).statusCode(200);

        assertThat(admin.trustList().cas()).contains(new TrustList.Ca(ca, null, listed.roots(), listed.crls()));
    }

    @Test
    void onlyTheClaimTypesThatAnAgentLosesAreAnnouncedEvenWhileItIsSuspended() {
        String agent = admin.register(
                "claim-agent",
                json("{'url':'%s','claimTypes':['rcd','crn']}", world.peers().url("/agent")));
        amend(agent, "claim-agent", json("{}")).statusCode(200);
        admin.suspend(agent);

        amend(agent, "claim-agent", json("{'claimTypes':['crn','vper']}")).statusCode(200);

        assertThat(admin.announced("claim-types.withdrawn", DomainEvent.ClaimTypesWithdrawn.class))
                .filteredOn(event -> event.claimAgent().equals(agent))
                .containsExactly(new DomainEvent.ClaimTypesWithdrawn(agent, List.of("rcd"), world.now()));
    }

    @Test
    void aCodeIsOneCarriersUntilThatCarrierIsRemoved() {
        new StubKeycloak(world.peers());
        String owner = admin.register("carrier", json("{'spcs':['701A']}"));
        String other = admin.register("carrier", json("{}"));
        admin.suspend(owner);

        amend(other, "carrier", json("{'spcs':['701a']}")).statusCode(409).body("detail", containsString(owner));
        admin.request()
                .body(json("{'id':'%s','kind':'carrier','name':'x','spcs':['701A']}", world.newId("carrier")))
                .post("/v1/participants")
                .then()
                .statusCode(409)
                .body("field", equalTo("spcs"));

        admin.request().delete("/v1/participants/" + owner).then().statusCode(200);
        amend(other, "carrier", json("{'spcs':['701A']}")).statusCode(200);
    }

    @Test
    void ofCarriersThatRaceForACodeOneGetsIt() {
        List<String> carriers = Stream.generate(() -> admin.register("carrier", json("{}")))
                .limit(4)
                .toList();

        assertThat(Concurrently.run(
                        4,
                        index -> amend(carriers.get(index), "carrier", json("{'spcs':['702A']}"))
                                .extract()
                                .statusCode()))
                .containsExactlyInAnyOrder(200, 409, 409, 409);
    }

    @Test
    void carriersThatReleaseOneLetShareACodeCanStillBeAmended() {
        admin.register("carrier", json("{'spcs':['703A']}"));
        String twin = admin.register("carrier", json("{'spcs':['704A']}"));
        world.database()
                .query("update participant set record = replace(record, '704A', '703A') where id = '" + twin
                        + "' returning id");

        amend(twin, "carrier", json("{'spcs':['703A','705A']}")).statusCode(200);
        amend(twin, "carrier", json("{'spcs':['705A']}")).statusCode(200);
        amend(twin, "carrier", json("{'spcs':['703A']}")).statusCode(409);
    }

    @Test
    void theTokenRouteTakesItsMembersInsideAtcButNotInBothPlaces() {
        String carrier = admin.register("carrier", json("{'spcs':['706A']}"));
        JsonNode atc = Json.tree(AuthorityToken.Atc.of(
                AuthorityToken.TN_AUTH_LIST,
                TnAuthList.ofSpc("706A").der(),
                SoftwareKey.generate().publicKey()));

        askForToken(carrier, Json.object().set("atc", atc)).statusCode(200);
        askForToken(carrier, json("{'ca':true}").set("atc", atc))
                .statusCode(400)
                .body("field", equalTo("atc"));
        askForToken(carrier, json("{}")).statusCode(400).body("field", equalTo("tktype"));
    }

    private ValidatableResponse askForToken(String carrier, ObjectNode request) {
        return world.as(carrier, Role.SWITCH)
                .body(request)
                .post("/at/account/{id}/token", carrier)
                .then();
    }

    private ValidatableResponse amend(String id, String kind, ObjectNode members) {
        return admin.request()
                .body(members.put("id", id).put("kind", kind).put("name", "Renamed"))
                .put("/v1/participants/" + id)
                .then();
    }
}
