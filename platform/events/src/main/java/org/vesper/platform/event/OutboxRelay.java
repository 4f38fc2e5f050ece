package org.vesper.platform.event;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.arc.properties.IfBuildProperty;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.panache.common.Sort;
import io.quarkus.scheduler.Scheduled;
import io.smallrye.reactive.messaging.MutinyEmitter;
import io.smallrye.reactive.messaging.kafka.api.OutgoingKafkaRecordMetadata;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.jboss.logging.Logger;
import org.vesper.platform.store.Locks;

/** Moves events from the outbox to Kafka, in order and at least once. The inbox makes that exactly once. */
@Singleton
@IfBuildProperty(name = "vesper.sends-events", stringValue = "true")
class OutboxRelay {
    private static final Logger LOG = Logger.getLogger(OutboxRelay.class);
    private static final int BATCH = 100;
    /** Longer than the producer's delivery timeout, so that attempts do not pile up behind each other. */
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    private final MutinyEmitter<String> kafka;
    private final Locks locks;

    OutboxRelay(@Channel("events-out") MutinyEmitter<String> kafka, Locks locks) {
        this.kafka = kafka;
        this.locks = locks;
    }

    // Before the application runs, the emitter is not yet wired to its channel.
    @Scheduled(
            every = "1s",
            concurrentExecution = Scheduled.ConcurrentExecution.SKIP,
            skipExecutionIf = Scheduled.ApplicationNotRunning.class)
    void relay() {
        try {
            int sent;
            do {
                sent = QuarkusTransaction.requiringNew().call(this::sendBatch);
            } while (sent == BATCH);
        } catch (RuntimeException e) {
            LOG.warn("Events stay in the outbox for now: " + e);
        }
    }

    private int sendBatch() {
        // One replica at a time, or an issuer's events could overtake each other.
        locks.take("outbox relay");
        List<OutboxEvent> batch = OutboxEvent.<OutboxEvent>findAll(Sort.by("position"))
                .range(0, BATCH - 1)
                .list();
        for (OutboxEvent row : batch) {
            kafka.sendMessage(Message.of(row.event)
                            .addMetadata(OutgoingKafkaRecordMetadata.<String>builder()
                                    .withKey(row.issuer)
                                    .withHeaders(new RecordHeaders()
                                            .add("content-type", "application/cloudevents+json".getBytes(UTF_8)))
                                    .build()))
                    .await()
                    .atMost(PATIENCE);
            row.delete();
        }
        return batch.size();
    }
}
