package org.vesper.authservice.persona;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RenewalTimesTest {
    private static final Instant NOW = Instant.parse("2027-01-01T00:00:00Z");
    private final Random random = new Random(1);

    @Test
    void certificatesThatWereIssuedTogetherAreRenewedEvenlyOverFourHours() {
        Map<Long, Long> byHour = Stream.generate(() -> RenewalTimes.regular(NOW, NOW.plus(Duration.ofDays(1)), random))
                .limit(4000)
                .collect(Collectors.groupingBy(
                        time -> Duration.between(NOW, time).toHours(), Collectors.counting()));

        assertThat(byHour).containsOnlyKeys(12L, 13L, 14L, 15L);
        assertThat(byHour.values()).allSatisfy(count -> assertThat(count).isBetween(900L, 1100L));
    }

    @Test
    void aCertificateThatArrivesAlmostSpentDoesNotCauseALoop() {
        assertThat(RenewalTimes.regular(NOW, NOW.minusSeconds(5), random)).isAfterOrEqualTo(NOW.plusSeconds(1));
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "1, 2", "5, 32", "9, 512", "1000, 512"})
    void thePauseDoublesUpToALimit(int failures, long seconds) {
        assertThat(RenewalTimes.retry(NOW, failures, random))
                .isBetween(NOW.plusMillis(seconds * 500), NOW.plusSeconds(seconds));
    }
}
