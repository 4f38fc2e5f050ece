package org.vesper.e2e.lifecycle.call;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vesper.e2e.speed.Figures;

/** One group's steps and its offending calls, told in the order of their times. */
public final class Findings {
    private static final int OFFENCES_TOLD = 5;

    private record Entry(Instant time, String text) {}

    private record Offence(Rule rule, String expected, String got) {}

    /** The calls that offended in the same way. */
    private static final class Calls {
        final Set<Line> lines = new LinkedHashSet<>();
        final Instant first;
        Instant last;
        int count;

        Calls(Instant first) {
            this.first = first;
            this.last = first;
        }
    }

    private final Tally tally;
    private final List<Entry> steps = new ArrayList<>();
    private final List<Entry> failures = new ArrayList<>();
    private final Map<Offence, Calls> offences = new LinkedHashMap<>();

    public Findings(Tally tally) {
        this.tally = tally;
    }

    public synchronized void step(String description, Instant begun, Instant done) {
        steps.add(new Entry(begun, Figures.text("%s (%.1f s)", description, seconds(begun, done))));
    }

    /** A request failed, so the model no longer knows the state of the services. */
    public synchronized void fail(String what, Instant time, Throwable cause) {
        failures.add(
                new Entry(time, "FAILED to " + what + ": " + cause.toString().replaceAll("\\s+", " ")));
    }

    public synchronized boolean hasFailed() {
        return !failures.isEmpty();
    }

    public synchronized int steps() {
        return steps.size();
    }

    synchronized void add(Line line, Judgement judgement) {
        tally.add(line, judgement);
        Instant time = judgement.moment.start();
        judgement.broken.forEach((rule, expected) -> {
            Calls calls = offences.computeIfAbsent(
                    new Offence(rule, expected, judgement.outcome.toString()), unused -> new Calls(time));
            calls.lines.add(line);
            calls.last = time;
            calls.count++;
        });
    }

    /** Empty if all went well. It leaves out the steps after the last fault that it tells of. */
    public synchronized Optional<String> story() {
        List<Entry> faults = Stream.concat(
                        offences.entrySet().stream()
                                .limit(OFFENCES_TOLD)
                                .map(each -> tell(each.getKey(), each.getValue())),
                        failures.stream())
                .toList();
        return faults.stream().map(Entry::time).max(Comparator.naturalOrder()).map(end -> {
            List<Entry> entries = Stream.concat(
                            steps.stream().filter(step -> !step.time().isAfter(end)), faults.stream())
                    .sorted(Comparator.comparing(Entry::time))
                    .toList();
            Instant origin = entries.get(0).time();
            return entries.stream()
                    .map(entry -> Figures.text("%7.1f  %s", seconds(origin, entry.time()), entry.text()))
                    .collect(Collectors.joining("\n", "in seconds from " + origin + ":\n", ""));
        });
    }

    private static Entry tell(Offence offence, Calls calls) {
        return new Entry(
                calls.first,
                Figures.text(
                        "BROKEN \"%s\": expected %s, got %s; %d calls in %.1f s, of %s",
                        offence.rule(),
                        offence.expected(),
                        offence.got(),
                        calls.count,
                        seconds(calls.first, calls.last),
                        calls.lines));
    }

    private static double seconds(Instant from, Instant to) {
        return Duration.between(from, to).toMillis() / 1000.0;
    }
}
