package org.vesper.testkit.events;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.smallrye.reactive.messaging.memory.InMemoryConnector;
import jakarta.enterprise.inject.Any;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.vesper.stir.crypto.Jws;
import org.vesper.stir.crypto.SigningKey;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Json;
import org.vesper.testkit.service.World;

/**
 * Stands in for Kafka, on the far side of a service's own outbox and inbox. A test injects it. It writes and reads
 * events by the format in docs/events.md, and not with the service's code.
 */
@Singleton
public class StubBroker {
    /** The settings that connect a service to this in place of Kafka. */
    public static final Map<String, String> SETTINGS = Map.of(
            "mp.messaging.incoming.events-in.connector", InMemoryConnector.CONNECTOR,
            "mp.messaging.outgoing.events-out.connector", InMemoryConnector.CONNECTOR);

    private static final String TYPE_PREFIX = "org.vesper.";

    private record Claims(String iss, String jti, String type, JsonNode data) {}

    private final InMemoryConnector channels;
    private final World world;

    StubBroker(@Any InMemoryConnector channels, World world) {
        this.channels = channels;
        this.world = world;
    }

    /** A signed CloudEvent with a new id. The type is one such as {@code number.released}. */
    public String event(String issuer, SigningKey key, String type, Record data) {
        Claims claims = new Claims(issuer, Bytes.random(16).hex(), TYPE_PREFIX + type, Json.tree(data));
        return Json.write(Json.object()
                .put("specversion", "1.0")
                .put("id", claims.jti())
                .put("source", "/participants/" + issuer)
                .put("type", claims.type())
                .put("time", world.now().toString())
                .put("datacontenttype", "application/jose")
                .put("data", Jws.sign("vesper-event+jwt", claims, key)));
    }

    /** Returns when the service has applied the event, and fails if it has refused it. */
    public void deliver(String issuer, SigningKey key, String type, Record data) {
        offer(event(issuer, key, type, data)).ifPresent(reason -> {
            throw new AssertionError("the event was refused: " + reason);
        });
    }

    /** Returns when the service has dealt with the event. Gives the reason if it would go to the dead-letter topic. */
    public Optional<String> offer(String cloudEvent) {
        CompletableFuture<Optional<String>> outcome = new CompletableFuture<>();
        channels.<Message<String>>source("events-in")
                .send(Message.of(
                        cloudEvent,
                        () -> settle(outcome, Optional.empty()),
                        failure -> settle(outcome, Optional.of(String.valueOf(failure.getMessage())))));
        return outcome.orTimeout(30, TimeUnit.SECONDS).join();
    }

    /**
     * The events of one type that an issuer has sent so far, in order, and each once however often it was sent. It waits
     * until the issuer has no more to send, so the issuer must have a listed key.
     */
    public <T> List<T> sent(String issuer, String type, Class<T> data) {
        return sentBy(issuer).stream()
                .map(StubBroker::claimsOf)
                .filter(claims -> claims.type().equals(TYPE_PREFIX + type))
                .distinct()
                .map(claims -> Json.read(claims.data(), data))
                .toList();
    }

    /** Like {@link #sent}, but every CloudEvent as it was sent, with those that were repeated. */
    public List<String> sentBy(String issuer) {
        String unsent = "select 1 from outbox_event union all select 1 from issued_event where state = 'waiting'"
                + " and issuer = '" + issuer + "'";
        await().until(() -> world.database().query(unsent).isEmpty());
        return List.copyOf(channels.<String>sink("events-out").received()).stream()
                .map(Message::getPayload)
                .filter(event -> claimsOf(event).iss().equals(issuer))
                .toList();
    }

    private static Claims claimsOf(String cloudEvent) {
        String jws = Json.read(cloudEvent, JsonNode.class).path("data").asText();
        return Json.read(Jws.parse(jws).payload(), Claims.class);
    }

    private static CompletableFuture<Void> settle(
            CompletableFuture<Optional<String>> outcome, Optional<String> refusal) {
        outcome.complete(refusal);
        return CompletableFuture.completedFuture(null);
    }
}
