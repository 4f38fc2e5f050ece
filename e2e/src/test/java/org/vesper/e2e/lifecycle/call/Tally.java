package org.vesper.e2e.lifecycle.call;

import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import org.vesper.e2e.speed.Figures;

/** Counts the calls of all groups, by the rules that they were held to. */
public final class Tally {
    private final Map<Rule, Integer> strict = new EnumMap<>(Rule.class);
    private final Map<Rule, Integer> atStake = new EnumMap<>(Rule.class);
    private final Map<Rule, Integer> broken = new EnumMap<>(Rule.class);
    private final Map<Rule, Duration> lags = new EnumMap<>(Rule.class);
    private int calls;
    private int ownRevoked;

    static Duration longer(Duration one, Duration other) {
        return one.compareTo(other) > 0 ? one : other;
    }

    synchronized void add(Line line, Judgement judgement) {
        calls++;
        judgement.strict.forEach(rule -> strict.merge(rule, 1, Integer::sum));
        judgement.atStake.forEach(rule -> atStake.merge(rule, 1, Integer::sum));
        judgement.broken.keySet().forEach(rule -> broken.merge(rule, 1, Integer::sum));
        judgement.lags.forEach((rule, lag) -> lags.merge(rule, lag, Tally::longer));
        if (line instanceof Line.Own && judgement.atStake.contains(Rule.ENDING)) {
            ownRevoked++;
        }
    }

    public synchronized int atStake(Rule rule) {
        return atStake.getOrDefault(rule, 0);
    }

    /** How many of the test's own certificates had to stop verifying. */
    public synchronized int ownRevoked() {
        return ownRevoked;
    }

    public synchronized void report() {
        Figures.report("%,d calls; %,d certificates that no signer replaces had to stop verifying", calls, ownRevoked);
        Figures.report("");
        Figures.report("| Rule | Calls judged strictly | With the rule at stake | Broken by | Longest lag |");
        Figures.report("|---|---|---|---|---|");
        for (Rule rule : Rule.values()) {
            Figures.report(
                    "| %s | %,d | %,d | %,d | %s |",
                    rule,
                    strict.getOrDefault(rule, 0),
                    atStake(rule),
                    broken.getOrDefault(rule, 0),
                    lags.containsKey(rule)
                            ? Figures.text("%.1f s", lags.get(rule).toMillis() / 1000.0)
                            : "");
        }
    }
}
