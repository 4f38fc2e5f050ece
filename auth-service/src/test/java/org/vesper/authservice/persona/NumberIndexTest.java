package org.vesper.authservice.persona;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.vesper.stir.number.NumberRange;

class NumberIndexTest {
    @Test
    void theNewestPersonaWinsInAnyOrderOfLoadingAndOnlyForItsOwnSwitches() {
        NumberIndex index = new NumberIndex();
        index.add(new NumberIndex.Listing(
                "desk", Instant.ofEpochSecond(2), List.of("carrier"), List.of(NumberRange.single("12025550105"))));
        index.add(new NumberIndex.Listing(
                "office", Instant.ofEpochSecond(1), List.of("carrier"), List.of(new NumberRange("12025550100", 10))));

        assertThat(index.find("carrier", "12025550105")).contains("desk");
        assertThat(index.find("carrier", "12025550109")).contains("office");
        assertThat(index.find("carrier", "12025550110")).isEmpty();
        assertThat(index.find("carrier", "012025550109")).isEmpty();
        assertThat(index.find("other", "12025550105")).isEmpty();
        index.remove("desk");
        assertThat(index.find("carrier", "12025550105")).contains("office");
    }
}
