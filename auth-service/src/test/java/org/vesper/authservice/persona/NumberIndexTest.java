package org.vesper.authservice.persona;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.vesper.stir.number.NumberRange;

class NumberIndexTest {
    private static Optional<String> newest(NumberIndex index, String party, String number) {
        return index.find(party, number).stream().findFirst().map(NumberIndex.Listing::persona);
    }

    @Test
    void anySequenceOfChangesGivesWhatASearchOfAllListingsWould() {
        Random random = new Random(1);
        NumberIndex index = new NumberIndex();
        Map<Integer, NumberRange> listed = new HashMap<>();
        for (int change = 0; change < 500; change++) {
            int persona = random.nextInt(8);
            NumberRange numbers =
                    new NumberRange(Long.toString(12025550100L + random.nextInt(20)), 1 + random.nextInt(10));
            if (random.nextInt(3) == 0) {
                index.remove("p" + persona);
                listed.remove(persona);
            } else {
                // Twice, since a TNAuthList may repeat itself.
                index.add(new NumberIndex.Listing(
                        "p" + persona, Instant.ofEpochSecond(persona), List.of("carrier"), List.of(numbers, numbers)));
                listed.put(persona, numbers);
            }
            LongStream.range(12025550099L, 12025550131L)
                    .forEach(number -> assertThat(newest(index, "carrier", Long.toString(number)))
                            .isEqualTo(listed.keySet().stream()
                                    .filter(each -> listed.get(each).low() <= number
                                            && number <= listed.get(each).high())
                                    .max(Comparator.naturalOrder())
                                    .map(newest -> "p" + newest)));
        }
    }

    @Test
    void theNewestPersonaWinsInAnyOrderOfLoadingAndOnlyForItsOwnSwitches() {
        NumberIndex index = new NumberIndex();
        index.add(new NumberIndex.Listing(
                "desk", Instant.ofEpochSecond(2), List.of("carrier"), List.of(NumberRange.single("12025550105"))));
        index.add(new NumberIndex.Listing(
                "office", Instant.ofEpochSecond(1), List.of("carrier"), List.of(new NumberRange("12025550100", 10))));

        assertThat(newest(index, "carrier", "12025550105")).contains("desk");
        assertThat(newest(index, "carrier", "12025550109")).contains("office");
        assertThat(newest(index, "carrier", "12025550110")).isEmpty();
        assertThat(newest(index, "carrier", "012025550109")).isEmpty();
        assertThat(newest(index, "other", "12025550105")).isEmpty();
        index.remove("desk");
        assertThat(newest(index, "carrier", "12025550105")).contains("office");
    }
}
