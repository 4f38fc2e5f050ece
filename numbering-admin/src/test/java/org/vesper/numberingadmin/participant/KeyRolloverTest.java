package org.vesper.numberingadmin.participant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.ValidatableResponse;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vesper.numberingadmin.AdminClient;
import org.vesper.numberingadmin.TestRespOrg;
import org.vesper.platform.event.DomainEvent;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.crypto.VerifyingKey;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Json;
import org.vesper.testkit.service.World;

@QuarkusTest
class KeyRolloverTest {
    @Inject
    World world;

    @Inject
    AdminClient admin;

    private TestRespOrg respOrg;
    private VerifyingKey first;
    private final VerifyingKey second = SoftwareKey.generate().publicKey();

    @BeforeEach
    void register() {
        respOrg = admin.newRespOrg();
        first = respOrg.key().publicKey();
    }

    @Test
    void theOldKeyRetiresExactlyADayLaterUnlessAnOverlapIsGiven() {
        rollOver(second, null).statusCode(200).body("retirements.size()", equalTo(1));

        world.pass(Duration.ofDays(1).minusMillis(1));
        assertThat(listedKeys()).containsExactly(first, second);

        world.pass(Duration.ofMillis(1));
        assertThat(listedKeys()).containsExactly(second);
        world.pass(Duration.ofSeconds(2));
        assertThat(admin.as(respOrg).get("/v1/audit").<List<String>>path("items.action"))
                .containsOnlyOnce("key.retired");
        assertThat(withdrawnKeys()).isEmpty();
    }

    @Test
    void aSecondRolloverNeverLengthensTheOverlapOfTheFirst() {
        VerifyingKey third = SoftwareKey.generate().publicKey();
        rollOver(second, 60L).statusCode(200);
        rollOver(third, 3600L).statusCode(200);

        world.pass(Duration.ofMinutes(1));
        assertThat(listedKeys()).containsExactly(second, third);

        world.pass(Duration.ofMinutes(59));
        assertThat(listedKeys()).containsExactly(third);
    }

    @Test
    void anOverlapOfZeroRetiresEveryOtherKeyAtOnce() {
        VerifyingKey third = SoftwareKey.generate().publicKey();
        rollOver(second, 3600L).statusCode(200);

        rollOver(third, 0L).statusCode(200);

        assertThat(listedKeys()).containsExactly(third);
        assertThat(withdrawnKeys()).containsExactly(first.id(), second.id());
    }

    @Test
    void aTheftThatComesToLightDuringAnOverlapEndsIt() {
        rollOver(second, 3600L).statusCode(200);

        rollOver(second, 0L).statusCode(200);

        assertThat(listedKeys()).containsExactly(second);
        assertThat(withdrawnKeys()).containsExactly(first.id());
    }

    @Test
    void aKeyWhoseOverlapHasJustEndedIsNotWithdrawnWithItsSuccessor() {
        rollOver(second, 60L).statusCode(200);
        world.clock().add(Duration.ofMinutes(1));

        rollOver(SoftwareKey.generate().publicKey(), 0L).statusCode(200);

        assertThat(withdrawnKeys()).containsExactly(second.id());
    }

    @Test
    void theLimitOnKeysNeverStandsInTheWayOfReplacingAStolenOne() {
        for (int listed = 1; listed < 20; listed++) {
            rollOver(SoftwareKey.generate().publicKey(), 60L).statusCode(200);
        }

        rollOver(second, 60L).statusCode(422).body("detail", containsString("20 keys"));
        rollOver(second, 0L).statusCode(200);
    }

    @Test
    void aKeyRetiresOnTimeWhileItsRespOrgIsSuspended() {
        rollOver(second, 60L).statusCode(200);
        admin.suspend(respOrg.id());

        world.pass(Duration.ofMinutes(1));
        admin.request()
                .delete("/v1/participants/{id}/suspension", respOrg.id())
                .then()
                .statusCode(200);

        assertThat(listedKeys()).containsExactly(second);
    }

    @ParameterizedTest
    @ValueSource(longs = {-1, 366 * 86_400 + 1})
    void anOverlapBelowZeroOrBeyondAYearIsRefused(long seconds) {
        rollOver(second, seconds).statusCode(400).body("field", equalTo("overlapSeconds"));

        assertThat(listedKeys()).containsExactly(first);
    }

    private ValidatableResponse rollOver(VerifyingKey key, Long overlapSeconds) {
        return admin.request()
                .body(Json.object().put("key", key.pem()).put("overlapSeconds", overlapSeconds))
                .post("/v1/participants/{id}/keys", respOrg.id())
                .then();
    }

    private List<VerifyingKey> listedKeys() {
        return admin.trustList().keysOf(respOrg.id());
    }

    private List<Bytes> withdrawnKeys() {
        return admin.announced("keys.withdrawn", DomainEvent.KeysWithdrawn.class).stream()
                .filter(event -> event.participant().equals(respOrg.id()))
                .flatMap(event -> event.keys().stream())
                .toList();
    }
}
