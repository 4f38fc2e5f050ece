package org.vesper.platform.event;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.trust.TrustList;

class SignedEventTest {
    private static final Instant NOW = Instant.parse("2027-01-01T00:00:00Z");
    private static final NumberRange NUMBER = NumberRange.single("12025550101");
    private static final DomainEvent RELEASED =
            new DomainEvent.NumbersReleased(List.of(new DomainEvent.Assignment("e-1", NUMBER)), NOW);
    private static final DomainEvent PORTED = new DomainEvent.NumbersPorted(NUMBER, "other", "numbers", NOW);

    private final SoftwareKey administrator = SoftwareKey.generate();
    private final SoftwareKey key = SoftwareKey.generate();
    private final TrustList trust = new TrustList(
            1,
            0,
            NOW.getEpochSecond() + 60,
            List.of(administrator.publicKey()),
            List.of(),
            List.of(),
            List.of(new TrustList.RespOrg(
                    "numbers", URI.create("https://numbers.example"), List.of(key.publicKey()), List.of())),
            List.of(),
            Set.of());

    private static String signed(String issuer, DomainEvent event, SoftwareKey key) {
        return SignedEvent.toCloudEvent(issuer, "1", EventType.of(event).cloudType, Json.tree(event), key);
    }

    private Optional<SignedEvent> open(String cloudEvent) {
        return SignedEvent.open(
                cloudEvent, Set.of(RELEASED.getClass(), PORTED.getClass()), (issuer, id) -> false, () -> trust, NOW);
    }

    private void assertRefused(String cloudEvent, String why) {
        assertThatThrownBy(() -> open(cloudEvent))
                .isInstanceOfAny(EventRefusedException.class, SignedEvent.UnlistedSignerException.class)
                .hasMessageContaining(why);
    }

    @Test
    void anEventIsACloudEventWhoseEnvelopeIsNotBelieved() {
        SignedEvent event = new SignedEvent("numbers", "1", RELEASED);
        ObjectNode envelope = Json.read(signed("numbers", RELEASED, key), ObjectNode.class);
        assertThat(envelope.get("specversion").asText()).isEqualTo("1.0");
        assertThat(open(envelope.put("id", "2")
                        .put("source", "/participants/other")
                        .toString()))
                .contains(event);
        assertRefused(envelope.put("type", "org.vesper.number.ported").toString(), "not signed by");
    }

    @Test
    void eachTypeHasItsOwnIssuers() {
        assertThat(open(signed(TrustList.ADMINISTRATOR, PORTED, administrator))).isPresent();
        assertRefused(signed("numbers", PORTED, key), "may issue it");
        assertRefused(signed(TrustList.ADMINISTRATOR, PORTED, key), "not signed by");
    }

    @Test
    void forgedFutureAndUnreadableEventsAreRefused() {
        assertRefused(signed("numbers", RELEASED, SoftwareKey.generate()), "not signed by");
        assertRefused(
                signed("numbers", new DomainEvent.NumbersReleased(List.of(), NOW.plusSeconds(301)), key), "impossible");
        assertRefused("{", "unreadable");
    }
}
