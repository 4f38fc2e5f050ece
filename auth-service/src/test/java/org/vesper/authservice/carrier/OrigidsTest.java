package org.vesper.authservice.carrier;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.vesper.stir.encoding.Bytes;

class OrigidsTest {
    @Test
    void eachIsAFreshRandomUuidThatOnlyItsMakerCanTrace() {
        Origids origids = new Origids(Bytes.random(32));
        List<String> switches = List.of("east", "west");
        Set<UUID> made = Stream.generate(() -> origids.next("west")).limit(200).collect(Collectors.toSet());

        assertThat(made).hasSize(200).allSatisfy(origid -> {
            assertThat(origid.version()).isEqualTo(4);
            assertThat(origids.trace(origid, switches)).contains("west");
            assertThat(new Origids(Bytes.random(32)).trace(origid, switches)).isEmpty();
        });
        assertThat(made.stream().map(UUID::getMostSignificantBits)).doesNotHaveDuplicates();
    }
}
