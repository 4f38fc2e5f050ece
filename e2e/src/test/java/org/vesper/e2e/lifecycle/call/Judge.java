package org.vesper.e2e.lifecycle.call;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.vesper.e2e.lifecycle.model.Belief;
import org.vesper.e2e.lifecycle.model.Entity;
import org.vesper.e2e.lifecycle.model.Expectation;
import org.vesper.e2e.lifecycle.model.Group;
import org.vesper.e2e.lifecycle.model.Moment;
import org.vesper.e2e.lifecycle.model.SignedCall;
import org.vesper.e2e.lifecycle.model.Vetting;

/**
 * Holds the calls of one line against the model. It remembers what they have shown, so that it can tell authority that
 * has ended or come back from authority that was never there or never left.
 */
final class Judge {
    /** What the calls have done so far with one thing that they can show. */
    private enum Past {
        NEVER_SHOWN,
        IN_USE,
        /** It went missing in a time of doubt. */
        INTERRUPTED,
        /** A call has been required to lack it. */
        ENDED
    }

    private final Group group;
    private final Map<String, Past> pasts = new HashMap<>();

    Judge(Group group) {
        this.group = group;
    }

    /** @param carrierFault why the carrier's own token was not signed or did not verify */
    Judgement ofSigned(int carrier, int number, Moment moment, Optional<String> carrierFault, Outcome outcome) {
        SignedCall expected = new SignedCall(group, carrier, number, moment);
        Judgement judgement = of(expected, moment, outcome);
        judgement.require(
                Rule.SHAKEN,
                expected.meetsAFaultyPersona(),
                carrierFault.isEmpty(),
                "the carrier's valid token, which gave " + carrierFault.orElse(""));
        if (!expected.token().possibly()) {
            judgement.require(
                    Rule.SHAKEN, false, outcome.token() != Outcome.Token.INVALID, "no token that looks forged");
        }
        return judgement;
    }

    Judgement of(Expectation expected, Moment moment, Outcome outcome) {
        Judgement judgement = new Judgement(moment, outcome);
        boolean valid = outcome.token() == Outcome.Token.VALID;
        compare(judgement, "a valid token", valid, expected.token());
        for (Entity entity : group.entities) {
            compare(
                    judgement,
                    "a token of " + entity,
                    valid && outcome.holder().equals(Optional.of(entity)),
                    expected.holder(entity));
        }
        for (Vetting vetting : group.vettings) {
            for (String type : Vetting.SHOWN) {
                compare(
                        judgement,
                        "the " + type + " of " + vetting,
                        vetting.toString().equals(outcome.vetted().get(type)),
                        expected.claim(type, vetting));
            }
        }
        return judgement;
    }

    private void compare(Judgement judgement, String what, boolean present, Belief grounds) {
        Moment moment = judgement.moment;
        Past past = pasts.getOrDefault(what, Past.NEVER_SHOWN);
        if (grounds.surely()) {
            if (past == Past.IN_USE) {
                judgement.require(Rule.BYSTANDER, group.hasJustLostSomething(moment), present, what);
            } else {
                judgement.require(Rule.RETURN, past != Past.NEVER_SHOWN, present, what);
            }
            pasts.put(what, present ? Past.IN_USE : past);
        } else if (!grounds.possibly()) {
            if (present || past != Past.NEVER_SHOWN) {
                judgement.require(Rule.ENDING, past != Past.ENDED, !present, "anything but " + what);
                pasts.put(what, Past.ENDED);
            }
        } else if (present && past == Past.NEVER_SHOWN) {
            pasts.put(what, Past.IN_USE);
        } else if (!present && past == Past.IN_USE) {
            pasts.put(what, Past.INTERRUPTED);
        }
        if (present != grounds.holds()
                && grounds.since().isAfter(Instant.EPOCH)
                && grounds.since().isBefore(moment.start())) {
            judgement.lag(present ? Rule.ENDING : Rule.RETURN, Duration.between(grounds.since(), moment.start()));
        }
    }
}
