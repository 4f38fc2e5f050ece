package org.vesper.numberingadmin.trustlist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vesper.testkit.service.TestJson.json;

import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.vesper.numberingadmin.AdminClient;
import org.vesper.platform.event.DomainEvent;
import org.vesper.stir.crypto.Jws;
import org.vesper.stir.crypto.VerifyingKey;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.trust.TrustList;
import org.vesper.testkit.service.World;

@QuarkusTest
class TrustListPublisherTest {
    private static final Duration LIFETIME = Duration.ofDays(7);

    @Inject
    World world;

    @Inject
    AdminClient admin;

    @BeforeEach
    void publish() {
        // Whatever other tests have left to retire is gone by then, and cannot cause a new list.
        world.pass(Duration.ofDays(2));
        admin.register("carrier", json("{}"));
    }

    @Test
    void aListIsRenewedAfterATwentyFourthOfItsLifetime() {
        TrustList before = admin.trustList();
        assertThat(before.exp()).isEqualTo(world.now().plus(LIFETIME).getEpochSecond());

        world.pass(LIFETIME.dividedBy(24));
        assertThat(admin.trustList()).isEqualTo(before);

        world.pass(Duration.ofSeconds(1));
        TrustList renewed = admin.trustList();
        assertThat(renewed.seq()).isGreaterThan(before.seq());
        assertThat(renewed.exp()).isEqualTo(world.now().plus(LIFETIME).getEpochSecond());
        assertThat(renewed.respOrgs()).isEqualTo(before.respOrgs());
        assertThat(world.database().query("select seq from published_list"))
                .containsExactly(Long.toString(renewed.seq()));
    }

    @Test
    void aListIsSentAgainOnlyAfterAChangeEvenIfTheClockStandsStill() {
        String tag = world.anonymous().get("/v1/trust-list").header("ETag");
        long before = admin.trustList().seq();
        world.anonymous()
                .header("If-None-Match", tag)
                .get("/v1/trust-list")
                .then()
                .statusCode(304);

        admin.register("carrier", json("{}"));

        world.anonymous()
                .header("If-None-Match", tag)
                .get("/v1/trust-list")
                .then()
                .statusCode(200);
        assertThat(admin.trustList().seq()).isEqualTo(before + 1);
    }

    @Test
    void ofChangesMadeAtOnceNoneIsMissingFromTheList() {
        List<NumberRange> blocks = Stream.generate(world::newBlock).limit(6).toList();
        String owner = admin.newRespOrg().id();

        blocks.stream()
                .map(block -> CompletableFuture.runAsync(
                        () -> admin.allocate(owner, block).statusCode(201), task -> new Thread(task).start()))
                .toList()
                .forEach(CompletableFuture::join);

        assertThat(admin.trustList().respOrg(owner).orElseThrow().blocks()).containsAll(blocks);
    }

    @Test
    void theAdministratorsOldKeyRetiresWhenItsOverlapEnds() {
        VerifyingKey old = admin.key();
        VerifyingKey next = rollOver(60);
        assertThat(Jws.parse(admin.signedTrustList()).isSignedBy(next)).isTrue();

        world.pass(Duration.ofMinutes(1).minusMillis(1));
        assertThat(admin.trustList().administratorKeys()).containsExactly(old, next);

        world.pass(Duration.ofMillis(1));
        assertThat(admin.trustList().administratorKeys()).containsExactly(next);
    }

    @Test
    void whoeverPinnedAKeyTwoRolloversAgoCanStillOpenTheList() {
        VerifyingKey pinned = admin.key();
        rollOver(3600);
        VerifyingKey newest = rollOver(0);

        assertThat(TrustList.open(admin.signedTrustList(), List.of(pinned)).administratorKeys())
                .containsExactly(newest);
    }

    @Test
    void onlyARolloverWithNoOverlapWithdrawsTheAdministratorsKeys() {
        VerifyingKey first = admin.key();
        VerifyingKey second = rollOver(3600);
        assertThat(admin.announced("keys.withdrawn", DomainEvent.KeysWithdrawn.class))
                .noneMatch(event -> event.keys().contains(first.id()));

        rollOver(0);

        assertThat(admin.announced("keys.withdrawn", DomainEvent.KeysWithdrawn.class))
                .contains(new DomainEvent.KeysWithdrawn(
                        TrustList.ADMINISTRATOR, List.of(first.id(), second.id()), world.now()));
    }

    private VerifyingKey rollOver(long overlapSeconds) {
        return VerifyingKey.fromPem(admin.request()
                .body(json("{'overlapSeconds':%s}", overlapSeconds))
                .post("/v1/administrator-keys")
                .then()
                .statusCode(201)
                .extract()
                .path("key"));
    }
}
