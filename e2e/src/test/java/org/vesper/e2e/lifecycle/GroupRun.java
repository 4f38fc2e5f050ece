package org.vesper.e2e.lifecycle;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.vesper.e2e.lifecycle.call.Caller;
import org.vesper.e2e.lifecycle.call.Findings;
import org.vesper.e2e.lifecycle.call.Tally;
import org.vesper.e2e.lifecycle.model.Group;
import org.vesper.e2e.lifecycle.real.CallPlane;
import org.vesper.e2e.lifecycle.real.Parties;
import org.vesper.e2e.lifecycle.real.Patience;
import org.vesper.e2e.lifecycle.step.Script;

/** One group, with a thread that takes its steps and another that keeps its calls going. */
final class GroupRun {
    /** After a pause of the bound, the calls get this long to show the settled state before it changes again. */
    private static final Duration SETTLED = Duration.ofSeconds(2);

    private static final Clock CLOCK = Clock.systemUTC();

    private final Group group = new Group();
    private final Plan plan;
    private final int index;
    private final Findings findings;
    private final Script script;
    private final Parties parties;
    private final Caller caller;
    private volatile boolean stepping = true;

    /** Registers the group's participants. */
    GroupRun(Plan plan, int index, CallPlane plane, Tally tally) {
        this.plan = plan;
        this.index = index;
        findings = new Findings(tally);
        script = new Script(group, plan.seedOf(index), CLOCK);
        parties = new Parties(group, plane, plan.bound());
        caller = new Caller(group, parties, plane, findings, plan.bound(), CLOCK);
    }

    void takeSteps() {
        try {
            // Groups that began together would make their changes together, and wait together.
            Duration pause =
                    plan.bound().multipliedBy(index % plan.sideBySide()).dividedBy(plan.sideBySide());
            for (int step = 0; step < plan.stepsOf(index) && !findings.hasFailed(); step++) {
                Patience.pause(pause);
                pause = takeStep().orElse(plan.bound().plus(SETTLED));
            }
            Patience.pause(plan.bound());
        } finally {
            stepping = false;
        }
    }

    void keepCalling() {
        Runnable pace = () -> Patience.pause(plan.betweenCalls());
        try {
            while (stepping) {
                caller.callNext();
                pace.run();
            }
            caller.callOnEveryLine(pace);
        } catch (RuntimeException e) {
            findings.fail("call", CLOCK.instant(), e);
        }
    }

    void leave() {
        parties.leave();
    }

    int stepsTaken() {
        return findings.steps();
    }

    Optional<String> story() {
        return findings.story()
                .map(story -> "Group %d, whose number 0 is %s, %s".formatted(index, parties.numbers.number(0), story));
    }

    /** A step that fails is never done, so its grounds stay in doubt and the last calls are still judged rightly. */
    private Optional<Duration> takeStep() {
        Instant begun = CLOCK.instant();
        Script.Taken taken;
        synchronized (group) {
            taken = script.next();
        }
        try {
            taken.step().requests().accept(parties);
            taken.change().doneAt(CLOCK.instant());
            findings.step(taken.step().description(), begun, CLOCK.instant());
        } catch (RuntimeException | AssertionError e) {
            findings.fail(taken.step().description(), begun, e);
        }
        return taken.pause();
    }
}
