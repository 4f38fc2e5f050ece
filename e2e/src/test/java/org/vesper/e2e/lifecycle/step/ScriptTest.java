package org.vesper.e2e.lifecycle.step;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.vesper.e2e.lifecycle.model.Group;

class ScriptTest {
    @Test
    void theSeedAloneFixesTheSteps() {
        List<String> steps = steps(7, Clock.systemUTC());

        assertThat(steps(7, Clock.offset(Clock.systemUTC(), Duration.ofDays(1))))
                .isEqualTo(steps);
        assertThat(steps(8, Clock.systemUTC())).isNotEqualTo(steps);
    }

    private static List<String> steps(long seed, Clock clock) {
        return Stream.generate(new Script(new Group(), seed, clock)::next)
                .limit(1000)
                .map(taken -> taken.step().description() + ", then " + taken.pause())
                .toList();
    }
}
