package org.vesper.stir.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.vesper.stir.TestPki;
import org.vesper.stir.constraint.ClaimConstraints;
import org.vesper.stir.constraint.ClaimPolicy;
import org.vesper.stir.constraint.ClaimVerdict;
import org.vesper.stir.constraint.ConstraintViolation;
import org.vesper.stir.constraint.PermittedValue;
import org.vesper.stir.crypto.Hash;
import org.vesper.stir.encoding.Bytes;

/** The input is a name and an entry, on two lines. An entry that is read is written back alike, and applies cleanly. */
public final class ConstraintEntryFuzzer {
    private static final ObjectNode CLAIMS =
            TestPki.json("{'crn':'c','rcd':{'nam':'n','jcd':['vcard',[]]},'vper':{'id':'i'}}");

    private ConstraintEntryFuzzer() {}

    static List<Bytes> seeds() {
        JsonNode value = CLAIMS.get("crn");
        return Stream.of(
                        "crn\nc",
                        "rcd/jcd/0\n"
                                + PermittedValue.Hashed.of(Hash.SHA_384, value).entry(),
                        "vper/id\n"
                                + PermittedValue.Committed.of(Hash.SHA_256, value, Bytes.EMPTY)
                                        .entry())
                .map(Bytes::utf8)
                .toList();
    }

    /** Instrumenting the classes must not count against the first input's time. */
    public static void fuzzerInitialize() {
        seeds().forEach(seed -> fuzzerTestOneInput(seed.toArray()));
    }

    public static void fuzzerTestOneInput(byte[] input) {
        String[] lines = new String(input, UTF_8).split("\n", 2);
        String entry = lines[lines.length - 1];
        PermittedValue.parse(entry).ifPresent(read -> assertThat(read.entry()).isEqualTo(entry));
        Fuzzing.whenReadable(() -> new ClaimConstraints.Permitted(lines[0], List.of(entry)), permitted -> {
            try {
                Map<String, ClaimVerdict> verdicts = ClaimPolicy.of(
                                new ClaimConstraints(List.of(), List.of(permitted), List.of()))
                        .apply(CLAIMS, List.of(), false);
                assertThat(verdicts.values()).allMatch(verdict -> verdict.status() == ClaimVerdict.Status.UNVETTED);
            } catch (ConstraintViolation expected) {
                assertThat(expected.detail()).isNotEmpty();
            }
        });
    }
}
