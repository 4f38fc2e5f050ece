package org.vesper.platform.event;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.vesper.platform.store.Ids;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.trust.TrustList;

class SignedEventTest {
    private static final Instant NOW = Instant.parse("2027-01-01T00:00:00Z");

    private final SoftwareKey key = SoftwareKey.generate();
    private final TrustList trust = new TrustList(
            1,
            0,
            NOW.getEpochSecond() + 60,
            List.of(),
            List.of(),
            List.of(new TrustList.RespOrg(
                    "numbers",
                    URI.create("https://numbers.example"),
                    List.of(key.publicKey()),
                    List.of(new NumberRange("12025550100", 50)))),
            List.of());

    private static SignedEvent assigned(String entity, String number) {
        return new SignedEvent("numbers", "1", new DomainEvent.NumberAssigned(entity, NumberRange.single(number), NOW));
    }

    private void assertRefused(String cloudEvent, String why) {
        assertThatThrownBy(() -> SignedEvent.open(cloudEvent, trust))
                .isInstanceOf(EventRefusedException.class)
                .hasMessageContaining(why);
    }

    @Test
    void anEventIsACloudEventWhoseEnvelopeIsNotBelieved() {
        SignedEvent event = assigned(Ids.forEntity(), "12025550101");
        ObjectNode envelope = Json.read(event.toCloudEvent(key, NOW), ObjectNode.class);
        assertThat(envelope.get("specversion").asText()).isEqualTo("1.0");
        assertThat(SignedEvent.open(
                        envelope.put("id", "2")
                                .put("source", "/participants/other")
                                .toString(),
                        trust))
                .isEqualTo(event);
    }

    @Test
    void forgedOverreachingAndUnreadableEventsAreRefused() {
        assertRefused(
                assigned(Ids.forEntity(), "12025550101").toCloudEvent(SoftwareKey.generate(), NOW), "not signed by");
        assertRefused(assigned(Ids.forEntity(), "12025550150").toCloudEvent(key, NOW), "outside the blocks");
        assertRefused(assigned("Harbor Bank", "12025550101").toCloudEvent(key, NOW), "not an opaque id");
        assertRefused("{", "unreadable");
    }
}
