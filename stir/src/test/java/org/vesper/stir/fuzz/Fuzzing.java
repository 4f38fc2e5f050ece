package org.vesper.stir.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.vesper.stir.crypto.Hash;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.UnreadableException;

/** The Jazzer targets with their first inputs. {@code .ci/fuzz} runs each for minutes. */
public final class Fuzzing {
    record Target(String name, Supplier<List<Bytes>> seeds, Consumer<byte[]> run) {
        @Override
        public String toString() {
            return name;
        }
    }

    private Fuzzing() {}

    static List<Target> targets() {
        return List.of(
                new Target(
                        "IdentityHeaderFuzzer", IdentityHeaderFuzzer::seeds, IdentityHeaderFuzzer::fuzzerTestOneInput),
                new Target("NumberFuzzer", NumberFuzzer::seeds, NumberFuzzer::fuzzerTestOneInput),
                new Target("StirExtensionFuzzer", StirExtensionFuzzer::seeds, StirExtensionFuzzer::fuzzerTestOneInput),
                new Target("LogLeafFuzzer", LogLeafFuzzer::seeds, LogLeafFuzzer::fuzzerTestOneInput),
                new Target("SctListFuzzer", SctListFuzzer::seeds, SctListFuzzer::fuzzerTestOneInput),
                new Target(
                        "ConstraintEntryFuzzer",
                        ConstraintEntryFuzzer::seeds,
                        ConstraintEntryFuzzer::fuzzerTestOneInput));
    }

    /** A parser may refuse in one way only. Any other exception is a finding. */
    static <T> void whenReadable(Supplier<T> parser, Consumer<T> check) {
        T value;
        try {
            value = parser.get();
        } catch (UnreadableException refused) {
            return;
        }
        check.accept(value);
    }

    /** Writes each target's seeds into a folder of its class's name, under the folder given. */
    public static void main(String[] arguments) throws IOException {
        for (Target target : targets()) {
            Path corpus = Files.createDirectories(
                    Path.of(arguments[0], Fuzzing.class.getPackageName() + "." + target.name()));
            for (Bytes seed : target.seeds().get()) {
                Files.write(corpus.resolve(Hash.sha256(seed).hex()), seed.toArray());
            }
        }
    }
}
