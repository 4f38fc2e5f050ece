package org.vesper.platform.capture;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.vesper.platform.capture.Packets.RAW;
import static org.vesper.platform.capture.Packets.invite;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.vesper.stir.encoding.UnreadableException;

/** A capture file gives messages that are no larger than itself, or is refused with a cause. */
public final class CaptureFuzzer {
    static final List<byte[]> SEEDS = List.of(
            Packets.pcap(LITTLE_ENDIAN, RAW, Packets.fragments(invite(1), 160, false)),
            Packets.pcapng(BIG_ENDIAN, RAW, Packets.fragments(invite(1), 160, true)),
            Packets.pcapng(LITTLE_ENDIAN, RAW, Packets.segments(invite(1) + invite(2), 1, 250)));

    private CaptureFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        try {
            if (Capture.isOne(input)) {
                assertThat(String.join("", Packets.texts(Capture.read(input)))).hasSizeLessThan(input.length);
            }
        } catch (UnreadableException refused) {
            assertThat(refused.getMessage()).isNotBlank();
        }
    }

    /** Writes the seeds into a folder of this class's name, under the folder given. */
    public static void main(String[] arguments) throws IOException {
        Path corpus = Files.createDirectories(Path.of(arguments[0], CaptureFuzzer.class.getName()));
        for (int i = 0; i < SEEDS.size(); i++) {
            Files.write(corpus.resolve("seed-" + i), SEEDS.get(i));
        }
    }
}
