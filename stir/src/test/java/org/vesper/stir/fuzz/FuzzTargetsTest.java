package org.vesper.stir.fuzz;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.certificate.Revocations;
import org.vesper.stir.certificate.TnAuthList;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.UnreadableException;

class FuzzTargetsTest {
    @ParameterizedTest
    @MethodSource("org.vesper.stir.fuzz.Fuzzing#targets")
    void holdsOnItsSeedsAndOnSmallChangesToThem(Fuzzing.Target target) {
        Random random = new Random(1);
        for (Bytes seed : target.seeds().get()) {
            assertThatCode(() -> target.run().accept(seed.toArray())).doesNotThrowAnyException();
            for (int i = 0; i < 200; i++) {
                byte[] changed = seed.toArray();
                changed[random.nextInt(changed.length)] = (byte) random.nextInt();
                assertThatCode(() -> target.run().accept(changed)).doesNotThrowAnyException();
            }
        }
    }

    @Test
    void deeplyNestedAsn1DoesNotOverflowTheStack() {
        byte[] nested = new byte[60_000];
        for (int i = 0; i < nested.length / 2; i += 2) {
            nested[i] = 0x30;
            nested[i + 1] = (byte) 0x80;
        }
        assertThatThrownBy(() -> TnAuthList.fromDer(Bytes.of(nested))).isInstanceOf(UnreadableException.class);
        assertThatThrownBy(() -> Certificate.fromDer(Bytes.of(nested))).isInstanceOf(UnreadableException.class);
        assertThatThrownBy(() -> Revocations.readCrls(Bytes.of(nested))).isInstanceOf(UnreadableException.class);
    }
}
