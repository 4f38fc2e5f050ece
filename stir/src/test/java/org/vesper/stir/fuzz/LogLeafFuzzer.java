package org.vesper.stir.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.vesper.stir.TestPki;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.transparency.LogEntry;
import org.vesper.stir.transparency.LoggedCertificate;

/** A leaf is refused cleanly, or all that a monitor asks of it can be read. */
public final class LogLeafFuzzer {
    private static final TestPki PKI = new TestPki();

    private LogLeafFuzzer() {}

    static List<Bytes> seeds() {
        Certificate issued = PKI.entity(TestPki.ALICE).chain().get(0);
        return Stream.of(LogEntry.ofCertificate(issued), LogEntry.ofPrecertificate(issued, PKI.issuer))
                .map(entry -> entry.leaf(1, Bytes.EMPTY))
                .toList();
    }

    /** Instrumenting the classes must not count against the first input's time. */
    public static void fuzzerInitialize() {
        seeds().forEach(seed -> fuzzerTestOneInput(seed.toArray()));
    }

    public static void fuzzerTestOneInput(byte[] input) {
        Fuzzing.whenReadable(() -> LoggedCertificate.fromLeaf(Bytes.of(input)), logged -> {
            assertThat(logged.numbers()).doesNotContainNull();
            assertThat(logged.issuer()).isNotNull();
            assertThat(logged.wasIssuedTo("e-1")).isFalse();
        });
    }
}
