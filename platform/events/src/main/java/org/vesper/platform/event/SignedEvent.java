package org.vesper.platform.event;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import org.vesper.platform.store.Ids;
import org.vesper.stir.crypto.Jws;
import org.vesper.stir.crypto.SigningKey;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.encoding.UnreadableException;
import org.vesper.stir.number.NumberSet;
import org.vesper.stir.trust.TrustList;

/**
 * An event with the participant who vouches for it. On Kafka it is a structured CloudEvent whose data is a JWS. The JWS
 * repeats the envelope's id, source and type, and only those copies are believed.
 */
public record SignedEvent(String issuer, String id, DomainEvent event) {
    private static final String JWS_TYPE = "vesper-event+jwt";

    private record Envelope(
            String specversion,
            String id,
            String source,
            String type,
            Instant time,
            String datacontenttype,
            String data) {}

    private record Claims(String iss, String jti, String type, JsonNode data) {}

    String toCloudEvent(SigningKey key, Instant now) {
        String jws = Jws.sign(JWS_TYPE, new Claims(issuer, id, event.type(), Json.tree(event)), key);
        return Json.write(
                new Envelope("1.0", id, "/participants/" + issuer, event.type(), now, "application/jose", jws));
    }

    /** Reads a CloudEvent, and checks that a RespOrg on the trust list signed it about its own numbers. */
    static SignedEvent open(String cloudEvent, TrustList trust) {
        try {
            Jws jws = Jws.parse(Json.read(cloudEvent, Envelope.class).data());
            Claims claims = Json.read(jws.payload(), Claims.class);
            TrustList.RespOrg issuer = trust.respOrg(claims.iss())
                    .filter(listed -> jws.isAuthentic(JWS_TYPE, listed.keys()))
                    .orElseThrow(
                            () -> new EventRefusedException("the event is not signed by a RespOrg on the trust list"));
            if (!claims.type().equals(DomainEvent.NumberAssigned.TYPE)
                    || !claims.jti().matches("[\\w-]{1,64}")) {
                throw new EventRefusedException(
                        "the event's type is unknown, or its id is not 1 to 64 letters and digits");
            }
            DomainEvent.NumberAssigned assigned = Json.read(claims.data(), DomainEvent.NumberAssigned.class);
            if (!new NumberSet(issuer.blocks()).covers(assigned.numbers())) {
                throw new EventRefusedException(assigned.numbers() + " is outside the blocks of " + issuer.id());
            }
            if (!Ids.isEntity(assigned.entity())
                    || assigned.at().getEpochSecond() < 0
                    || assigned.at().getEpochSecond() > trust.exp()) {
                throw new EventRefusedException("the event's entity is not an opaque id, or its time is impossible");
            }
            return new SignedEvent(issuer.id(), claims.jti(), assigned);
        } catch (UnreadableException e) {
            throw new EventRefusedException("the event is unreadable: " + e.getMessage());
        }
    }
}
