package org.vesper.authservice.persona;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ScheduleTest {
    private static final Instant NOW = Instant.parse("2027-01-01T00:00:00Z");
    private static final Optional<Instant> TOMORROW = Optional.of(NOW.plus(Duration.ofDays(1)));
    private static final Optional<Shortfall> OUTAGE = Optional.of(new Shortfall("It is down.", true));
    private static final Optional<Shortfall> REFUSAL = Optional.of(new Shortfall("No.", false));

    private static Schedule after(int attempts, Optional<Instant> regular, Optional<Shortfall> shortfall) {
        Schedule schedule = Schedule.NEVER;
        for (int n = 0; n < attempts; n++) {
            schedule = schedule.leased(Instant.MAX).settled(regular, shortfall, NOW);
        }
        return schedule;
    }

    @Test
    void theFirstRetryIsWithinASecond() {
        assertThat(after(1, TOMORROW, REFUSAL).renewAt()).isBetween(NOW, NOW.plusSeconds(1));
    }

    @Test
    void anOutageIsRetriedForEverAndARefusalTenTimes() {
        assertThat(after(100, Optional.empty(), OUTAGE).renewAt()).isBefore(NOW.plus(Duration.ofMinutes(9)));
        assertThat(after(9, Optional.empty(), REFUSAL).renewAt()).isNotNull();
        assertThat(after(10, Optional.empty(), REFUSAL).renewAt()).isNull();
        assertThat(after(10, TOMORROW, REFUSAL).renewAt()).isEqualTo(TOMORROW.get());
    }

    @Test
    void successEndsTheBackOff() {
        assertThat(after(5, TOMORROW, OUTAGE).leased(Instant.MAX).settled(TOMORROW, Optional.empty(), NOW))
                .isEqualTo(new Schedule(TOMORROW.get(), null, 0, null));
    }
}
