package org.vesper.platform.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.vesper.platform.capture.Packets.invite;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.vesper.platform.inspection.trace.Trace;

class CaptureProperties {
    private static Trace twiceAndShuffled(List<byte[]> packets, long seed) {
        List<byte[]> all = new ArrayList<>(packets);
        all.addAll(packets);
        Collections.shuffle(all, new Random(seed));
        return Packets.read(all);
    }

    @Property(seed = "1")
    void segmentsMayComeTwiceAndInAnyOrderAndTheirNumbersMayWrap(
            @ForAll @IntRange(min = 5, max = 700) int size,
            @ForAll @IntRange(min = -700, max = 0) int first,
            @ForAll long seed) {
        Trace trace = twiceAndShuffled(Packets.segments(invite(1) + "\r\n\r\n" + invite(2), first, size), seed);

        assertThat(Packets.texts(trace)).containsExactlyInAnyOrder(invite(1), invite(2));
        assertThat(trace.faults()).isEmpty();
    }

    @Property(seed = "2")
    void fragmentsMayComeTwiceAndInAnyOrder(
            @ForAll @IntRange(min = 1, max = 30) int units, @ForAll boolean ipv6, @ForAll long seed) {
        Trace trace = twiceAndShuffled(Packets.fragments(invite(1), units * 8, ipv6), seed);

        assertThat(Packets.texts(trace)).containsExactly(invite(1));
        assertThat(trace.faults()).isEmpty();
    }

    @Property(seed = "3", tries = 2000)
    void aDamagedFileIsReadOrRefused(
            @ForAll @IntRange(max = 2) int seed, @ForAll @IntRange(max = 150) int at, @ForAll byte value) {
        byte[] file = CaptureFuzzer.SEEDS.get(seed).clone();
        file[at] = value;

        assertThatNoException().isThrownBy(() -> CaptureFuzzer.fuzzerTestOneInput(file));
    }
}
