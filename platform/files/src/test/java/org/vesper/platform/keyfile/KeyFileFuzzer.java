package org.vesper.platform.keyfile;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.vesper.stir.crypto.Hash;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.UnreadableException;

/** A file is refused cleanly, or gives keys that sign and certificates that can be put in order. */
public final class KeyFileFuzzer {
    private KeyFileFuzzer() {}

    static List<Bytes> seeds() throws Exception {
        return Stream.of(CarrierFiles.plainKeys(), CarrierFiles.encryptedKeys(), CarrierFiles.chains())
                .flatMap(forms -> forms.values().stream())
                .toList();
    }

    /** Instrumenting the classes must not count against the first input's time. */
    public static void fuzzerInitialize() throws Exception {
        seeds().forEach(seed -> fuzzerTestOneInput(seed.toArray()));
    }

    public static void fuzzerTestOneInput(byte[] input) {
        try {
            KeyFile file = KeyFile.read(Bytes.of(input), CarrierFiles.PASSWORD);
            CarrierCredential.find(List.of(CarrierFiles.KEY), file.certificates(), CarrierFiles.NOW)
                    .ifPresent(found -> assertThat(found.chain()).doesNotHaveDuplicates());
            assertThat(file.requireKeys()).allMatch(SoftwareKey::isPair);
        } catch (UnreadableException refused) {
            // The one way in which the reader may refuse.
        }
    }

    /** Writes the seeds into a folder of this class's name, under the folder given. */
    public static void main(String[] arguments) throws Exception {
        Path corpus = Files.createDirectories(Path.of(arguments[0], KeyFileFuzzer.class.getName()));
        for (Bytes seed : seeds()) {
            Files.write(corpus.resolve(Hash.sha256(seed).hex()), seed.toArray());
        }
    }
}
