package org.vesper.numberingadmin.assignment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.vesper.testkit.service.TestJson.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.ValidatableResponse;
import io.restassured.specification.RequestSpecification;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.vesper.numberingadmin.AdminClient;
import org.vesper.numberingadmin.StubKeycloak;
import org.vesper.numberingadmin.TestRespOrg;
import org.vesper.platform.client.KeycloakClient;
import org.vesper.platform.client.Role;
import org.vesper.platform.event.DomainEvent;
import org.vesper.platform.problem.Refusal;
import org.vesper.platform.store.Ids;
import org.vesper.stir.crypto.Jws;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Json;
import org.vesper.testkit.events.StubBroker;
import org.vesper.testkit.loopback.LoopbackServer;
import org.vesper.testkit.service.World;

@QuarkusTest
class EntityCredentialsTest {
    private static final String ROUTE = "/v1/entities/{id}/credentials";

    @Inject
    World world;

    @Inject
    AdminClient admin;

    @Inject
    StubBroker broker;

    private StubKeycloak keycloak;
    private TestRespOrg respOrg;
    private TestRespOrg other;
    private String entity;

    @BeforeEach
    void register() {
        keycloak = new StubKeycloak(world.peers());
        respOrg = admin.newRespOrg();
        other = admin.newRespOrg();
        entity = Ids.forEntityOf(respOrg.id());
    }

    @Test
    void anotherRespOrgCannotTakeANewEntityByAnyRouteOrEvent() {
        issue(other).statusCode(404);
        withdraw(admin.as(other)).statusCode(404);
        assertThat(broker.offer(broker.event(
                        other.id(),
                        other.key(),
                        "number.assigned",
                        new DomainEvent.NumbersAssigned(
                                List.of(new DomainEvent.Assignment(entity, other.number(0))), world.now()))))
                .isPresent();
        assertThat(erase(other)).isPresent();

        issue(respOrg).statusCode(201);
        admin.assign(respOrg, entity, respOrg.number(0), world.now());
    }

    @Test
    void anIdWithoutATagGoesToTheRespOrgWhoseServiceConfirmsIt() {
        entity = Ids.forEntity();
        String path = "/resp-org/v1/entities/" + entity;
        world.peers().on(path, request -> request.sendResponseHeaders(503, -1));
        issue(other).statusCode(503);

        world.peers().on(path, request -> {
            String bearer =
                    request.getRequestHeaders().getFirst("Authorization").substring("Bearer ".length());
            boolean own = Json.read(Jws.parse(bearer).payload(), JsonNode.class)
                    .path("party")
                    .asText()
                    .equals(respOrg.id());
            LoopbackServer.send(
                    request,
                    own ? 200 : 404,
                    "application/json",
                    Bytes.utf8(Json.write(Refusal.notFound("entity " + entity).problem())));
        });

        issue(other).statusCode(404);
        issue(respOrg).statusCode(201);
    }

    @Test
    void anIdFromSoftwareThatCannotBeAskedGoesToTheFirstRespOrgThatNamesIt() {
        entity = Ids.forEntity();

        issue(respOrg).statusCode(201);
        issue(other).statusCode(404);
    }

    @Test
    void aWithdrawalEndsTheOldTokensAndNewCredentialsWorkInTheSameInstant() {
        issue(respOrg).statusCode(201);
        String first = tokenOfTheClient();
        use(first).statusCode(200);

        withdraw(admin.as(respOrg)).statusCode(204);

        assertThat(keycloak.clients()).isEmpty();
        assertThat(withdrawals()).containsExactly(world.now());
        use(first).statusCode(401);
        issue(respOrg).statusCode(201);
        String second = tokenOfTheClient();
        use(second).statusCode(200);
        use(first).statusCode(401);

        withdraw(admin.request()).statusCode(204);

        use(second).statusCode(401);
    }

    @Test
    void aTokenOfAnotherProviderCountsOnceItIsNewerThanTheWithdrawalAndTheClockSkew() {
        withdraw(admin.as(respOrg)).statusCode(204);
        Instant withdrawn = world.now();

        use(tokenIssuedAt(withdrawn.plusSeconds(5))).statusCode(401);
        use(tokenIssuedAt(withdrawn.plusSeconds(6))).statusCode(200);
    }

    @Test
    void theListHidesTheIdAndForgetsItWhenNoTokenCanBeValid() {
        withdraw(admin.as(respOrg)).statusCode(204);
        assertThat(Json.write(admin.trustList())).doesNotContain(entity);

        world.pass(Duration.ofHours(1));
        assertThat(admin.trustList().credentialsWithdrawnAt(entity)).isPresent();
        world.pass(Duration.ofSeconds(1));
        assertThat(admin.trustList().credentialsWithdrawnAt(entity)).isEmpty();
    }

    @Test
    void whileKeycloakIsDownTokensEndAtOnceAndAgainWhenTheClientIsDeleted() {
        issue(respOrg).statusCode(201);
        String before = tokenOfTheClient();
        keycloak.goDown();

        withdraw(admin.as(respOrg)).statusCode(503);
        use(before).statusCode(401);
        world.pass(Duration.ofMinutes(1));
        String meanwhile = tokenOfTheClient();
        keycloak.comeBack();
        world.pass(Duration.ofSeconds(2));

        assertThat(keycloak.clients()).isEmpty();
        use(meanwhile).statusCode(401);
        assertThat(withdrawals()).hasSize(2);
    }

    @Test
    void aRespOrgCannotFillTheListWithIdsThatHaveNoClient() {
        world.database()
                .query("insert into credential_withdrawal select '" + other.id() + "' || n, '" + respOrg.id() + "', '"
                        + world.now() + "', false from generate_series(1, " + EntityCredentials.MAX_LISTED
                        + ") n returning 1");

        withdraw(admin.as(respOrg)).statusCode(429);
        issue(respOrg).statusCode(201);
        withdraw(admin.as(respOrg)).statusCode(204);

        world.pass(Duration.ofHours(2));
    }

    @Test
    void anErasureEndsTheCredentialsAndTheWatchesAndKeepsTheAuditTrail() {
        issue(respOrg).statusCode(201);
        String token = tokenOfTheClient();
        world.as(entity, Role.ENTITY)
                .body(json("{'url':'%s'}", world.peers().url("/hook")))
                .post("/v1/watches")
                .then()
                .statusCode(201);

        assertThat(erase(respOrg)).isEmpty();

        assertThat(keycloak.clients()).isEmpty();
        use(token).statusCode(401);
        assertThat(withdrawals()).hasSize(1);
        assertThat(world.database().query("select id from watch where party = '" + entity + "'"))
                .isEmpty();
        assertThat(admin.as(respOrg).get("/v1/audit").<List<String>>path("items.action"))
                .containsSubsequence("credentials.issued", "credentials.withdrawn", "entity.erased");
    }

    @Test
    void thePageOfATraceWithdrawsThem() {
        admin.assign(respOrg, entity, respOrg.number(0), world.now());
        String action = "/pages/staff/allocations/entities/" + entity + "/withdrawal";

        form().formParam("numbers", "+" + respOrg.number(0).start())
                .post("/pages/staff/allocations/trace")
                .then()
                .body(containsString(action));
        form().post(action).then().statusCode(303);

        assertThat(withdrawals()).hasSize(1);
    }

    private RequestSpecification form() {
        return admin.as(respOrg)
                .contentType("application/x-www-form-urlencoded")
                .header("Sec-Fetch-Site", "same-origin")
                .redirects()
                .follow(false);
    }

    private ValidatableResponse issue(TestRespOrg by) {
        return admin.as(by).post(ROUTE, entity).then();
    }

    private ValidatableResponse withdraw(RequestSpecification by) {
        return by.delete(ROUTE, entity).then();
    }

    private Optional<String> erase(TestRespOrg by) {
        return broker.offer(
                broker.event(by.id(), by.key(), "entity.erased", new DomainEvent.EntityErased(entity, world.now())));
    }

    private List<Instant> withdrawals() {
        return admin.announced("credentials.withdrawn", DomainEvent.CredentialsWithdrawn.class).stream()
                .filter(event -> event.entity().equals(entity))
                .map(DomainEvent.CredentialsWithdrawn::at)
                .toList();
    }

    /** What Keycloak would give now, with the text claims that the client was made with. */
    private String tokenOfTheClient() {
        ObjectNode claims = Json.object().put("iat", world.now().getEpochSecond());
        keycloak.clients().get(0).protocolMappers().stream()
                .map(KeycloakClient.Mapper::config)
                .filter(config -> "String".equals(config.get("jsonType.label")))
                .forEach(config -> claims.put(config.get("claim.name"), config.get("claim.value")));
        return world.bearerToken(entity, Role.ENTITY, claims);
    }

    private String tokenIssuedAt(Instant time) {
        return world.bearerToken(entity, Role.ENTITY, Json.object().put("iat", time.getEpochSecond()));
    }

    private ValidatableResponse use(String token) {
        return world.anonymous()
                .header("Authorization", "Bearer " + token)
                .get("/v1/watches")
                .then();
    }
}
