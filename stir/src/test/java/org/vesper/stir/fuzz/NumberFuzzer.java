package org.vesper.stir.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.UnreadableException;
import org.vesper.stir.number.Address;
import org.vesper.stir.number.DiallingPlan;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.number.NumberSet;

/** Any text is an address, and a canonical number stays as it is. */
public final class NumberFuzzer {
    private static final List<DiallingPlan> PLANS =
            List.of(DiallingPlan.NONE, DiallingPlan.of("US"), DiallingPlan.of("GB"));

    private NumberFuzzer() {}

    static List<Bytes> seeds() {
        return Stream.of(
                        "+1 (202) 555-0101",
                        "\"A \\\" <b>\" <sip:%2B12025550101;npdi@[::1]:5060;user=phone>",
                        "tel:*67#",
                        "urn:service:sos",
                        "020 7946 0101")
                .map(Bytes::utf8)
                .toList();
    }

    /** Instrumenting the classes must not count against the first input's time. */
    public static void fuzzerInitialize() {
        seeds().forEach(seed -> fuzzerTestOneInput(seed.toArray()));
    }

    public static void fuzzerTestOneInput(byte[] input) {
        String text = new String(input, UTF_8);
        String number =
                Address.parse(text, PLANS.get(input.length % PLANS.size())).number();
        if (number != null) {
            assertThat(number)
                    .matches("[0-9#*]+")
                    .isEqualTo(Address.parse(number).number());
        }
        try {
            NumberRange range = NumberRange.parse(text, (long) Arrays.hashCode(input) >> (input.length % 32));
            assertThat(new NumberSet(List.of(range)).covers(range.last())).isTrue();
        } catch (UnreadableException expected) {
            // The one way in which a parser may refuse.
        }
    }
}
