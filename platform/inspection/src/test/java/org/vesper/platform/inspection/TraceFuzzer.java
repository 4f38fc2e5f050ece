package org.vesper.platform.inspection;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.vesper.stir.encoding.UnreadableException;

/** Pasted text gives a call, or is refused with a cause. */
public final class TraceFuzzer {
    private TraceFuzzer() {}

    /** Instrumenting the classes must not count against the first input's time. */
    public static void fuzzerInitialize() {
        fuzzerTestOneInput(Samples.INVITE.getBytes(UTF_8));
    }

    public static void fuzzerTestOneInput(byte[] input) {
        try {
            assertThat(Samples.read(new String(input, UTF_8)).calls()).isNotEmpty();
        } catch (UnreadableException refused) {
            assertThat(refused.getMessage()).isNotBlank();
        }
    }

    /** Writes the seeds into a folder of this class's name, under the folder given. */
    public static void main(String[] arguments) throws IOException {
        Path corpus = Files.createDirectories(Path.of(arguments[0], TraceFuzzer.class.getName()));
        for (Layout layout : Layout.values()) {
            Files.writeString(corpus.resolve(layout.name()), layout.write(Samples.INVITE, 300));
        }
        Files.writeString(corpus.resolve("header"), Samples.IDENTITY);
        Files.writeString(
                corpus.resolve("atis"),
                "POST {\"verificationRequest\":{\"from\":{\"tn\":\"1\"},\"to\":[\"2\"],\"identity\":\"%s\"}}"
                        .formatted(Samples.IDENTITY));
    }
}
