package org.vesper.e2e.lifecycle.call;

import java.time.Duration;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import org.vesper.e2e.lifecycle.model.Moment;

/** What the model makes of one call. */
final class Judgement {
    /** The rules that left this call no choice. */
    final Set<Rule> strict = EnumSet.noneOf(Rule.class);

    /** Those of them that a change had put at stake. {@link Rule} says when that is. */
    final Set<Rule> atStake = EnumSet.noneOf(Rule.class);

    /** What the model expected instead. */
    final Map<Rule, String> broken = new EnumMap<>(Rule.class);

    /** How long after an ending or a return the call still did not reflect it. */
    final Map<Rule, Duration> lags = new EnumMap<>(Rule.class);

    final Moment moment;
    final Outcome outcome;

    Judgement(Moment moment, Outcome outcome) {
        this.moment = moment;
        this.outcome = outcome;
    }

    void require(Rule rule, boolean isAtStake, boolean met, String expected) {
        strict.add(rule);
        if (isAtStake) {
            atStake.add(rule);
        }
        if (!met) {
            broken.putIfAbsent(rule, expected);
        }
    }

    void lag(Rule rule, Duration lag) {
        lags.merge(rule, lag, Tally::longer);
    }
}
