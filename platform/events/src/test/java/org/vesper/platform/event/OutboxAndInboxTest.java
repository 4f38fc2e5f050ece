package org.vesper.platform.event;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.vesper.platform.event.DomainEvent.ParticipantSuspended;
import org.vesper.stir.crypto.SigningKey;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.trust.TrustList;
import org.vesper.testkit.events.StubBroker;
import org.vesper.testkit.service.World;

@QuarkusTest
class OutboxAndInboxTest {
    private static final String SUSPENDED = "participant.suspended";

    @Singleton
    static class Recorder implements EventHandler {
        final List<String> suspended = new CopyOnWriteArrayList<>();
        final AtomicInteger failures = new AtomicInteger();

        @Override
        public Set<Class<? extends DomainEvent>> interests() {
            return Set.of(ParticipantSuspended.class);
        }

        @Override
        public void apply(String issuer, DomainEvent event) {
            if (failures.getAndUpdate(left -> Math.max(0, left - 1)) > 0) {
                throw new IllegalStateException("a failure that will pass");
            }
            suspended.add(((ParticipantSuspended) event).participant());
        }
    }

    @Inject
    World world;

    @Inject
    StubBroker broker;

    @Inject
    Outbox outbox;

    @Inject
    TestKeys keys;

    @Inject
    Recorder recorder;

    private String suspension(String party, SigningKey key) {
        return broker.event(TrustList.ADMINISTRATOR, key, SUSPENDED, new ParticipantSuspended(party, world.now()));
    }

    private void add(String issuer, String party) {
        outbox.add(issuer, new ParticipantSuspended(party, world.now()));
    }

    @Test
    void eventsLeaveInOrderAndOnlyWithTheirTransaction() {
        String issuer = world.newId("issuer");
        keys.listNew(issuer);
        List<String> parties =
                IntStream.range(0, 120).mapToObj(i -> "party-" + i).toList();

        QuarkusTransaction.begin();
        add(issuer, "rolled-back");
        QuarkusTransaction.rollback();
        QuarkusTransaction.requiringNew().run(() -> parties.forEach(party -> add(issuer, party)));

        assertThat(broker.sent(issuer, SUSPENDED, ParticipantSuspended.class))
                .extracting(ParticipantSuspended::participant)
                .isEqualTo(parties);
    }

    @Test
    void anEventIsAppliedOnceEvenIfItComesAgainAYearLater() {
        String party = world.newId("carrier");
        String event = suspension(party, world.administrator().key());

        assertThat(broker.offer(event)).isEmpty();
        world.pass(Duration.ofDays(365));
        assertThat(broker.offer(event)).isEmpty();

        assertThat(recorder.suspended).containsOnlyOnce(party);
    }

    @Test
    void aFailureThatPassesIsTriedAgainAndLosesNothing() {
        String party = world.newId("carrier");
        recorder.failures.set(1);

        assertThat(broker.offer(suspension(party, world.administrator().key()))).isEmpty();

        assertThat(recorder.suspended).containsOnlyOnce(party);
    }

    @Test
    void aForgedEventIsRefusedAndTheNextIsApplied() {
        String victim = world.newId("carrier");
        String next = world.newId("carrier");

        assertThat(broker.offer(suspension(victim, SoftwareKey.generate())))
                .get()
                .asString()
                .contains("not signed by a listed participant");
        assertThat(broker.offer(suspension(next, world.administrator().key()))).isEmpty();

        assertThat(recorder.suspended).contains(next).doesNotContain(victim);
    }

    @Test
    void anEventOfAnUnknownKeyIsNotRefusedWhileTheListCannotBeFetched() {
        String forged = suspension(world.newId("carrier"), SoftwareKey.generate());
        AtomicInteger fetches = new AtomicInteger();
        world.peers().on("/v1/trust-list", exchange -> {
            fetches.incrementAndGet();
            exchange.sendResponseHeaders(503, -1);
        });

        CompletableFuture<Optional<String>> outcome = CompletableFuture.supplyAsync(() -> broker.offer(forged));
        await().until(() -> fetches.get() >= 2);
        assertThat(outcome).isNotDone();

        world.administrator().publish();
        assertThat(outcome.join()).isPresent();
    }
}
