package org.vesper.platform.event;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.vesper.platform.event.DomainEvent.ParticipantSuspended;
import org.vesper.platform.event.DomainEvent.VettingWithdrawn;
import org.vesper.stir.crypto.Jws;
import org.vesper.stir.crypto.VerifyingKey;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.trust.TrustList;
import org.vesper.testkit.events.StubBroker;
import org.vesper.testkit.service.World;

@QuarkusTest
class EventSignerTest {
    @Inject
    World world;

    @Inject
    StubBroker broker;

    @Inject
    Outbox outbox;

    @Inject
    TestKeys keys;

    @Inject
    MeterRegistry metrics;

    private String agent;

    @BeforeEach
    void nameAgent() {
        agent = world.newId("agent");
    }

    private void withdraw(String issuer, String... vettings) {
        QuarkusTransaction.requiringNew()
                .run(() -> Stream.of(vettings)
                        .forEach(vetting -> outbox.add(issuer, new VettingWithdrawn(vetting, world.now()))));
    }

    private List<String> sentUnder(VerifyingKey key) {
        return broker.sentBy(agent).stream()
                .map(event ->
                        Jws.parse(Json.read(event, JsonNode.class).get("data").asText()))
                .filter(jws -> jws.isAuthentic("vesper-event+jwt", List.of(key)))
                .map(jws -> jws.payload().at("/data/vetting").asText())
                .toList();
    }

    private void awaitSentUnder(VerifyingKey key, String... vettings) {
        await().untilAsserted(() -> {
            world.pass(Duration.ZERO);
            assertThat(sentUnder(key)).containsExactly(vettings);
        });
    }

    @Test
    void eventsWaitInOrderForAListedKeyAndHoldUpNoOtherIssuer() {
        String other = world.newId("agent");
        keys.listNew(other);

        withdraw(agent, "first", "second");
        withdraw(other, "third");

        assertThat(broker.sentBy(other)).hasSize(1);
        assertThat(metrics.get("vesper.outbox.unsigned").gauge().value()).isEqualTo(2);
        world.pass(Duration.ofDays(30));
        awaitSentUnder(keys.listNew(agent), "first", "second");
    }

    @Test
    void afterAKeyIsReplacedKeptEventsAreSentAgainWithTheirIdsAheadOfNewOnes() {
        VerifyingKey stolen = keys.listNew(agent);
        withdraw(agent, "first");
        assertThat(sentUnder(stolen)).containsExactly("first");

        VerifyingKey next = keys.listNew(agent);
        withdraw(agent, "second");

        assertThat(sentUnder(next)).containsExactly("first", "second");
        assertThat(broker.sent(agent, "vetting.withdrawn", VettingWithdrawn.class))
                .hasSize(2);
    }

    @Test
    void eventsAreSentAgainAfterASuspensionHoweverLongItLasted() {
        VerifyingKey key = keys.listNew(agent);
        withdraw(agent, "first");
        assertThat(sentUnder(key)).hasSize(1);

        world.administrator().suspend(agent);
        world.pass(Duration.ofDays(30));
        await().until(() -> world.database()
                .query("select listed_keys from event_issuer where issuer = '" + agent + "'")
                .contains(""));
        world.administrator().reinstate(agent);

        withdraw(agent, "second");
        assertThat(sentUnder(key)).containsExactly("first", "first", "second");
    }

    @Test
    void aSuspensionThatEndedBetweenTwoPollsIsLearnedFromItsEvent() {
        VerifyingKey key = keys.listNew(agent);
        withdraw(agent, "first");
        assertThat(sentUnder(key)).hasSize(1);

        broker.deliver(
                TrustList.ADMINISTRATOR,
                world.administrator().key(),
                "participant.suspended",
                new ParticipantSuspended(agent, world.now()));

        awaitSentUnder(key, "first", "first");
    }

    @Test
    void theOldestOfManyKeptEventsDoNotDelayANewOne() {
        VerifyingKey old = keys.listNew(agent);
        List<String> latest = IntStream.range(0, EventSigner.REPEATED_FIRST)
                .mapToObj(i -> "v" + i)
                .toList();
        withdraw(agent, "oldest");
        withdraw(agent, latest.toArray(String[]::new));
        assertThat(sentUnder(old)).hasSize(latest.size() + 1);

        VerifyingKey next = keys.listNew(agent);
        withdraw(agent, "new");

        awaitSentUnder(
                next, Stream.concat(latest.stream(), Stream.of("new", "oldest")).toArray(String[]::new));
    }

    @Test
    void anEventIsForgottenAfterAWeek() {
        VerifyingKey old = keys.listNew(agent);
        withdraw(agent, "first");
        assertThat(sentUnder(old)).hasSize(1);

        await().until(() -> {
            world.pass(EventSigner.KEPT.plusSeconds(1));
            return world.database()
                    .query("select 1 from issued_event where issuer = '" + agent + "'")
                    .isEmpty();
        });
    }
}
