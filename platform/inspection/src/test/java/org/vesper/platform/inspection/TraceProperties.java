package org.vesper.platform.inspection;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.vesper.platform.inspection.Samples.INVITE;

import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class TraceProperties {
    @Property(seed = "1", tries = 1000)
    void aCallIsReadAsItWasSentWhereverItsPacketsEnd(
            @ForAll Layout layout, @ForAll @IntRange(min = 80, max = 700) int size) {
        // A space at the end of a packet cannot be told from padding, and only this one bears on the verdict.
        Assume.that(INVITE.indexOf("4A:AD") % size != 0);

        assertThat(Samples.requestsIn(layout.write(INVITE, size))).containsExactly(Samples.fromWire(INVITE));
    }

    @Property(seed = "2", tries = 1000)
    void aTraceThatLostAStretchIsReadOrRefused(
            @ForAll Layout layout, @ForAll @IntRange(max = 1500) int from, @ForAll @IntRange(max = 400) int length) {
        StringBuilder trace = new StringBuilder(layout.write(INVITE, 300));
        trace.delete(from % trace.length(), from % trace.length() + length);

        assertThatNoException()
                .isThrownBy(
                        () -> TraceFuzzer.fuzzerTestOneInput(trace.toString().getBytes(UTF_8)));
    }
}
