package org.vesper.e2e.load;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.HdrHistogram.Histogram;

/** What came of one run. A 503 or 429 is a refusal, and any other answer but the right one is a fault. */
public final class Tally {
    private final Histogram answers = new Histogram(3);
    private final Histogram refusals = new Histogram(3);
    private final List<String> faults = new ArrayList<>();
    private final long start = System.nanoTime();
    private long end;

    public long answered() {
        return answers.getTotalCount();
    }

    public long refused() {
        return refusals.getTotalCount();
    }

    public double perSecond() {
        return answered() * 1e9 / (end - start);
    }

    public double p99Millis() {
        return answers.getValueAtPercentile(99) / 1e6;
    }

    public double refusalP99Millis() {
        return refusals.getValueAtPercentile(99) / 1e6;
    }

    public Tally withoutRefusals() {
        assertThat(refused()).as("refusals").isZero();
        return this;
    }

    void count(Exchange exchange, long due, int status, String body) {
        end = System.nanoTime();
        if (status == 503 || status == 429) {
            refusals.recordValue(end - due);
        } else if (status == exchange.status() && exchange.isRight().test(body)) {
            answers.recordValue(end - due);
        } else {
            fault(status + " " + body + " for " + exchange.body());
        }
    }

    void fault(String what) {
        faults.add(what);
    }

    boolean hasFault() {
        return !faults.isEmpty();
    }

    Tally withoutFaults() {
        assertThat(faults.stream().limit(2)).as("wrong answers").isEmpty();
        return this;
    }
}
