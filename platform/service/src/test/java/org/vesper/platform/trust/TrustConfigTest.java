package org.vesper.platform.trust;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vesper.testkit.service.TestSettings;

class TrustConfigTest {
    /** The scheduler reads the same setting, and would take these words as an order never to poll. */
    @ParameterizedTest
    @ValueSource(strings = {"off", "disabled", "OFF"})
    void pollingCannotBeTurnedOff(String interval) {
        assertThatThrownBy(() -> TestSettings.read(TrustConfig.class, Map.of("poll-interval", interval)))
                .hasMessageContaining("vesper.trust.poll-interval");
    }
}
