package org.vesper.platform.caller;

import static org.hamcrest.Matchers.containsString;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.ValidatableResponse;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.vesper.platform.client.Role;
import org.vesper.testkit.service.World;

@QuarkusTest
class PartyRateLimitTest {
    private static final int LIMIT = 60;

    @Inject
    World world;

    private ValidatableResponse ask(String party) {
        return world.as(party, Role.SWITCH).get("/v1/probe").then();
    }

    private ValidatableResponse useGrantOf(String entity) {
        return world.anonymous().post("/at/account/{entity}/token", entity).then();
    }

    @Test
    void aPartyPastItsRateWaitsWhileItsCallsAndOtherPartiesGoOn() {
        String party = world.newId("carrier");
        IntStream.range(0, LIMIT).forEach(unused -> ask(party).statusCode(200));

        ask(party).statusCode(429).header("Retry-After", "1").body("detail", containsString("60 requests a minute"));
        ask(world.newId("carrier")).statusCode(200);
        world.as(party, Role.SWITCH).body("{}").post("/v1/verify").then().statusCode(200);
        world.as(party, Role.SWITCH)
                .body("{}")
                .post("/v1/members/public")
                .then()
                .statusCode(204);

        world.pass(Duration.ofSeconds(1));
        ask(party).statusCode(200);
        ask(party).statusCode(429);
    }

    @Test
    void anEntitysGrantsShareAnAllowanceApartFromItsOwnRequests() {
        String entity = world.newId("entity");
        IntStream.range(0, LIMIT).forEach(unused -> useGrantOf(entity).statusCode(204));

        useGrantOf(entity).statusCode(429).header("Retry-After", "1");
        useGrantOf(world.newId("entity")).statusCode(204);
        ask(entity).statusCode(200);
    }
}
