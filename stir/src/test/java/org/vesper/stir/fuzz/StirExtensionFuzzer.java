package org.vesper.stir.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.vesper.stir.certificate.TnAuthList;
import org.vesper.stir.constraint.ClaimConstraints;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.number.NumberSet;

/** The TNAuthList and the claim constraints are refused cleanly or survive a round trip. */
public final class StirExtensionFuzzer {
    private StirExtensionFuzzer() {}

    static List<Bytes> seeds() {
        return List.of(
                new TnAuthList(List.of("123A"), List.of(new NumberRange("12025550100", 100), NumberRange.single("*67")))
                        .der(),
                new ClaimConstraints(
                                List.of("rcd"),
                                List.of(new ClaimConstraints.Permitted("rcd/nam", List.of("Zoë", "b"))),
                                List.of("crn"))
                        .der());
    }

    /** Instrumenting the classes must not count against the first input's time. */
    public static void fuzzerInitialize() {
        seeds().forEach(seed -> fuzzerTestOneInput(seed.toArray()));
    }

    public static void fuzzerTestOneInput(byte[] input) {
        Fuzzing.whenReadable(() -> TnAuthList.fromDer(Bytes.of(input)), list -> {
            assertThat(TnAuthList.fromDer(list.der())).isEqualTo(list);
            assertThat(new NumberSet(list.numbers()).firstUncovered(list.numbers()))
                    .isEmpty();
        });
        Fuzzing.whenReadable(
                () -> ClaimConstraints.fromDer(Bytes.of(input)),
                constraints -> assertThat(constraints.der()).isEqualTo(Bytes.of(input)));
    }
}
