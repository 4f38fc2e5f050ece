package org.vesper.resporg.assignment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.nullValue;
import static org.vesper.testkit.service.TestJson.body;
import static org.vesper.testkit.service.TestJson.json;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.ValidatableResponse;
import jakarta.inject.Inject;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.vesper.platform.client.Role;
import org.vesper.platform.event.DomainEvent;
import org.vesper.platform.store.Ids;
import org.vesper.platform.trust.TrustSource;
import org.vesper.resporg.HostedRespOrg;
import org.vesper.stir.certificate.TnAuthList;
import org.vesper.stir.crypto.Jws;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.crypto.VerifyingKey;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.trust.AuthorityToken;
import org.vesper.stir.trust.TokenRefusedException;
import org.vesper.stir.trust.TrustList;
import org.vesper.stir.trust.ValidToken;
import org.vesper.testkit.events.StubBroker;
import org.vesper.testkit.service.World;

@QuarkusTest
class RightToUseTest {
    private static final VerifyingKey ACCOUNT = SoftwareKey.generate().publicKey();

    @Inject
    World world;

    @Inject
    TrustSource trust;

    @Inject
    StubBroker broker;

    private HostedRespOrg respOrg;
    private String bank;
    private String grant;

    @BeforeEach
    void assignTenNumbers() {
        respOrg = HostedRespOrg.listed(world);
        bank = respOrg.enrol();
        respOrg.assign(bank, respOrg.numbers(0, 9));
        grant = askForGrant(bank, bank).statusCode(201).extract().path("secret");
    }

    private ValidatableResponse askForGrant(String entity, String account) {
        return world.as(entity, Role.ENTITY)
                .body(json("{'account':'%s'}", account))
                .post("/v1/grants")
                .then();
    }

    private ValidatableResponse post(String account, String route, Record request) {
        return world.anonymous()
                .header("Authorization", "Bearer " + grant)
                .body(request)
                .post("/at/account/" + account + route)
                .then();
    }

    private static AuthorityToken.Atc atc(TnAuthList scope) {
        return AuthorityToken.Atc.of(AuthorityToken.TN_AUTH_LIST, scope.der(), ACCOUNT);
    }

    private ValidatableResponse askForToken(NumberRange... numbers) {
        return post(bank, "/token", atc(TnAuthList.ofNumbers(List.of(numbers))));
    }

    private List<NumberRange> stillHeld(NumberRange numbers) {
        return body(
                        post(bank, "/held", new HeldNumbersResource.Numbers(List.of(numbers)))
                                .statusCode(200),
                        HeldNumbersResource.Numbers.class)
                .numbers();
    }

    @Test
    void aTokenCoversAssignedNumbersOnlyAndAdjacentAssignmentsAddUp() throws TokenRefusedException {
        respOrg.assign(bank, respOrg.numbers(10, 19));
        NumberRange anothers =
                respOrg.assign(respOrg.enrol(), respOrg.numbers(30, 30)).numbers();

        String token =
                askForToken(respOrg.numbers(5, 19)).statusCode(200).extract().path("token");

        ValidToken valid = trust.validate(AuthorityToken.TN_AUTH_LIST, token, world.now());
        assertThat(valid.entity()).isEqualTo(bank);
        assertThat(valid.issuer()).isEqualTo(respOrg.id());
        assertThat(valid.numbers().numbers()).containsExactly(respOrg.numbers(5, 19));
        askForToken(respOrg.numbers(5, 20)).statusCode(403);
        askForToken(anothers).statusCode(403);
        askForToken(respOrg.numbers(0, 0), anothers).statusCode(403);
        askForToken(NumberRange.single("0" + respOrg.block().start())).statusCode(403);
        post(bank, "/token", atc(TnAuthList.ofSpc("123A"))).statusCode(403);
    }

    @Test
    void aRespOrgIssuesNoOtherTypeOfToken() {
        Bytes scope = TnAuthList.ofNumbers(List.of(respOrg.numbers(0, 0))).der();

        post(bank, "/token", AuthorityToken.Atc.of(AuthorityToken.CLAIM_CONSTRAINTS, scope, ACCOUNT))
                .statusCode(400)
                .body("field", equalTo("tktype"));
    }

    @Test
    void aGrantOpensOneAccountUntilItIsRevoked() {
        String other = respOrg.enrol();
        List<NumberRange> theirs =
                List.of(respOrg.assign(other, respOrg.numbers(30, 30)).numbers());
        post(other, "/token", atc(TnAuthList.ofNumbers(theirs))).statusCode(403);
        post(other, "/held", new HeldNumbersResource.Numbers(theirs)).statusCode(403);
        askForGrant(other, bank).statusCode(404);
        String neverEnrolled = Ids.forEntity();
        askForGrant(neverEnrolled, neverEnrolled).statusCode(404);

        String id = world.as(bank, Role.ENTITY)
                .get("/v1/grants")
                .then()
                .body("items[0].secret", nullValue())
                .extract()
                .path("items[0].id");
        world.as(bank, Role.ENTITY).delete("/v1/grants/" + id).then().statusCode(204);
        askForToken(respOrg.numbers(0, 0)).statusCode(403);
    }

    @Test
    void aReleasedNumberGetsNoTokenUntilItIsAssignedAgain() {
        respOrg.release(respOrg.numbers(4, 4), bank).statusCode(201);

        askForToken(respOrg.numbers(0, 9)).statusCode(403);
        assertThat(stillHeld(respOrg.numbers(2, 50))).containsExactly(respOrg.numbers(2, 3), respOrg.numbers(5, 9));
        askForToken(respOrg.numbers(0, 3), respOrg.numbers(5, 9)).statusCode(200);

        respOrg.assign(bank, respOrg.numbers(4, 4));
        askForToken(respOrg.numbers(0, 9)).statusCode(200);
        assertThat(stillHeld(respOrg.block())).containsExactly(respOrg.numbers(0, 9));
    }

    @Test
    void aPortedNumberGetsNoTokenEvenBeforeTheEventArrives() {
        respOrg.listWith(respOrg.block().without(respOrg.numbers(0, 4)));

        askForToken(respOrg.numbers(4, 4)).statusCode(403).body("detail", containsString("ported"));
        askForToken(respOrg.numbers(5, 9)).statusCode(200);
        assertThat(stillHeld(respOrg.block())).containsExactly(respOrg.numbers(5, 9));
    }

    @Test
    void theEntitiesOfASuspendedRespOrgHoldNothingUntilItIsReinstated() {
        world.administrator().suspend(respOrg.id());
        askForToken(respOrg.numbers(0, 9)).statusCode(403);
        assertThat(stillHeld(respOrg.block())).isEmpty();

        world.administrator().reinstate(respOrg.id());
        askForToken(respOrg.numbers(0, 9)).statusCode(200);
    }

    @Test
    void numbersThatLeaveOrReturnCountBeforeTheServiceNextPollsTheTrustList() {
        publishUnnoticed(respOrg.numbers(5, 99));
        askForToken(respOrg.numbers(4, 4)).statusCode(403);

        publishUnnoticed(respOrg.numbers(8, 99));
        assertThat(stillHeld(respOrg.block())).containsExactly(respOrg.numbers(8, 9));

        publishUnnoticed(respOrg.block());
        assertThat(stillHeld(respOrg.block())).containsExactly(respOrg.numbers(0, 9));
    }

    @Test
    void aTokenIsDatedToTheMillisecond() {
        world.clock().add(Duration.ofMillis(250));
        Instant issued = world.now();
        String token = askForToken(respOrg.numbers(0, 9)).extract().path("token");
        world.clock().add(Duration.ofMillis(750));

        assertThat(Json.read(Jws.parse(token).payload(), AuthorityToken.class).iatMillis())
                .isEqualTo(issued.toEpochMilli());
    }

    @Test
    void withdrawnCredentialsEndTheGrantsFromBeforeThen() {
        Instant withdrawn = world.now();
        world.clock().add(Duration.ofSeconds(1));
        String later = askForGrant(bank, bank).extract().path("secret");

        broker.deliver(
                TrustList.ADMINISTRATOR,
                world.administrator().key(),
                "credentials.withdrawn",
                new DomainEvent.CredentialsWithdrawn(bank, withdrawn));

        askForToken(respOrg.numbers(0, 9)).statusCode(403);
        grant = later;
        askForToken(respOrg.numbers(0, 9)).statusCode(200);
    }

    private void publishUnnoticed(NumberRange block) {
        TrustList list = trust.current();
        TrustList changed = new TrustList(
                list.seq(),
                list.iat(),
                list.exp(),
                list.administratorKeys(),
                list.cas(),
                list.logs(),
                List.of(new TrustList.RespOrg(
                        respOrg.id(), URI.create("https://resp-org.example"), List.of(respOrg.key()), List.of(block))),
                list.claimAgents(),
                list.suspended());
        world.peers()
                .serve(
                        "/v1/trust-list",
                        Bytes.utf8(changed.sign(world.administrator().key(), List.of())));
    }
}
