package org.vesper.stir.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.bouncycastle.asn1.DEROctetString;
import org.vesper.stir.TestPki;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Der;
import org.vesper.stir.transparency.LogEntry;
import org.vesper.stir.transparency.Sct;

/** An SCT list is refused cleanly or survives a round trip. */
public final class SctListFuzzer {
    private static final TestPki PKI = new TestPki();
    private static final LogEntry ENTRY = LogEntry.ofCertificate(PKI.root);

    private SctListFuzzer() {}

    static List<Bytes> seeds() {
        Sct sct = Sct.sign(ENTRY, 1, PKI.logKey);
        return List.of(Sct.listToDer(List.of(sct)), Sct.listToDer(List.of(sct, sct)));
    }

    /** Instrumenting the classes must not count against the first input's time. */
    public static void fuzzerInitialize() {
        seeds().forEach(seed -> fuzzerTestOneInput(seed.toArray()));
    }

    public static void fuzzerTestOneInput(byte[] input) {
        // The second form gets past the DER length, which few mutations would leave right.
        for (Bytes der : List.of(Bytes.of(input), Der.write(new DEROctetString(input)))) {
            Fuzzing.whenReadable(() -> Sct.listFromDer(der), scts -> {
                assertThat(Sct.listFromDer(Sct.listToDer(scts))).isEqualTo(scts);
                assertThat(scts).noneMatch(sct -> sct.timestamp() != 1 && sct.verifies(ENTRY, PKI.logKey.publicKey()));
            });
        }
    }
}
