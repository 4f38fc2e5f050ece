package org.vesper.platform.event;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import org.vesper.stir.crypto.Jws;
import org.vesper.stir.crypto.SigningKey;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.encoding.UnreadableException;
import org.vesper.stir.trust.TrustList;

/**
 * An event with the participant who vouches for it. On Kafka it is a structured CloudEvent whose data is a JWS. The JWS
 * repeats the envelope's id, source and type, and only those copies are believed.
 */
record SignedEvent(String issuer, String id, DomainEvent event) {
    private static final String JWS_TYPE = "vesper-event+jwt";
    /** An event from further ahead would bar tokens that have not been issued yet. */
    private static final Duration CLOCK_SKEW = Duration.ofMinutes(5);

    /** The event is forged, or the list at hand is older or newer than its signer's key. */
    static final class UnlistedSignerException extends RuntimeException {
        UnlistedSignerException() {
            super("the event is not signed by a listed participant that may issue it", null, false, false);
        }
    }

    private record Envelope(
            String specversion,
            String id,
            String source,
            String type,
            Instant time,
            String datacontenttype,
            String data) {}

    private record Claims(String iss, String jti, String type, JsonNode data) {}

    static String toCloudEvent(String issuer, String id, String type, JsonNode data, SigningKey key) {
        String jws = Jws.sign(JWS_TYPE, new Claims(issuer, id, type, data), key);
        Instant at = Instant.parse(data.path("at").asText());
        return Json.write(new Envelope("1.0", id, "/participants/" + issuer, type, at, "application/jose", jws));
    }

    /**
     * Reads a CloudEvent and checks its signer against the trust list. Empty if it is of no interest.
     *
     * @param applied tells by issuer and id whether it has taken effect already, so that a repeat costs no check
     */
    static Optional<SignedEvent> open(
            String cloudEvent,
            Set<Class<? extends DomainEvent>> interests,
            BiPredicate<String, String> applied,
            Supplier<TrustList> trustList,
            Instant now) {
        try {
            Envelope envelope = Json.read(cloudEvent, Envelope.class);
            EventType type = EventType.named(envelope.type())
                    .orElseThrow(() -> new EventRefusedException("the event's type is unknown"));
            if (!interests.contains(type.payload)) {
                return Optional.empty();
            }
            Jws jws = Jws.parse(envelope.data());
            Claims claims = Json.read(jws.payload(), Claims.class);
            if (applied.test(claims.iss(), claims.jti())) {
                return Optional.empty();
            }
            TrustList trust = trustList.get();
            if (!claims.type().equals(type.cloudType)
                    || !type.mayComeFrom(claims.iss(), trust)
                    || !jws.isAuthentic(JWS_TYPE, trust.keysOf(claims.iss()))) {
                throw new UnlistedSignerException();
            }
            DomainEvent event = Json.read(claims.data(), type.payload);
            if (!claims.jti().matches("[\\w-]{1,64}")
                    || event.at().isBefore(Instant.EPOCH)
                    || event.at().isAfter(now.plus(CLOCK_SKEW))) {
                throw new EventRefusedException(
                        "the event's id is not 1 to 64 letters and digits, or its time is impossible");
            }
            return Optional.of(new SignedEvent(claims.iss(), claims.jti(), event));
        } catch (UnreadableException e) {
            throw new EventRefusedException("the event is unreadable: " + e.getMessage());
        }
    }
}
