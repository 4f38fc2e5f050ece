package org.vesper.platform.authority;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.equalTo;

import io.quarkus.test.junit.QuarkusTest;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.vesper.stir.crypto.Jws;
import org.vesper.testkit.service.Concurrently;

@QuarkusTest
class LimitsTest extends AuthorityFixture {
    @Test
    void racingRequestsFillAnEntitysGrantsToTheLimitAndNoFurther() {
        world.database()
                .query(String.format(
                        "insert into token_grant (id, entity, account, secret_hash, created_at)"
                                + " select '%1$s' || n, '%1$s', '%2$s', '%1$s' || n, now() from generate_series(1, %3$s) n",
                        account.entity(), account.id(), Grants.MAX_PER_ENTITY - 3));

        List<Integer> statuses = Concurrently.run(
                6,
                index -> asEntity()
                        .body(new GrantResource.NewGrant(account.id()))
                        .post("/v1/grants")
                        .statusCode());

        assertThat(statuses).containsExactlyInAnyOrder(201, 201, 409, 409, 409, 409);
        asEntity().delete("/v1/grants/" + grant.id()).then().statusCode(204);
        newGrant(asEntity());
    }

    @Test
    void keysStopAtTheLimitUntilOldUnlistedOnesGiveWay() {
        IntStream.range(0, AuthorityKeys.MAX_PER_PARTY - 3).forEach(index -> newKey(asHost()));

        assertThat(Concurrently.run(4, index -> asHost().post("/v1/keys").statusCode()))
                .containsExactlyInAnyOrder(200, 200, 409, 409);

        world.pass(AuthorityKeys.TIME_TO_LIST.plusSeconds(1));
        newKey(asHost());
        assertThat(Jws.parse(token()).isAuthentic("JWT", List.of(firstKey))).isTrue();
    }

    @Test
    void anAccountThatCannotBeAnIdIsRefused() {
        asEntity()
                .body(new GrantResource.NewGrant("x".repeat(201)))
                .post("/v1/grants")
                .then()
                .statusCode(400)
                .body("field", equalTo("account"));
    }
}
