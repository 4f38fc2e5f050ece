package org.vesper.e2e.lifecycle.step;

import java.time.Clock;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.vesper.e2e.lifecycle.model.Change;
import org.vesper.e2e.lifecycle.model.Group;

/** Draws one group's steps from its seed and its model. No answer of a service, and no timing, changes them. */
public final class Script {
    /**
     * A step that the model has taken, and that the services are yet to be asked for.
     *
     * @param pause how long to wait after it; none means until the group has settled
     */
    public record Taken(Step step, Change change, Optional<Duration> pause) {}

    /** @param needsCalm whether it must not follow another change within the bound */
    private record Kind(String name, int weight, boolean needsCalm, Supplier<Optional<Step>> draw) {
        Kind(String name, int weight, Supplier<Optional<Step>> draw) {
            this(name, weight, false, draw);
        }
    }

    private static final String WAIT = "let-time-pass";

    private final Group group;
    private final Dice dice;
    private final Clock clock;
    private final List<Kind> opening;
    private final List<Kind> kinds;
    private int taken;
    private int untilCalm;
    private boolean calm;

    public Script(Group group, long seed, Clock clock) {
        this.group = group;
        this.dice = new Dice(seed);
        this.clock = clock;
        NumberSteps numbers = new NumberSteps(group, dice);
        AuthoritySteps authorities = new AuthoritySteps(group, dice);
        VettingSteps vettings = new VettingSteps(group, dice, clock);
        PersonaSteps personas = new PersonaSteps(group, dice);
        CertificateSteps certificates = new CertificateSteps(group, dice);
        Kind vet = new Kind("vet-and-create", 6, () -> vettings.vet(personas::createWith));
        opening = List.of(
                new Kind("assign", 1, () -> Optional.of(numbers.assign(group.entities.get(0), List.of(0, 1, 2, 3, 4)))),
                vet,
                new Kind("obtain", 1, certificates::obtain));
        untilCalm = opening.size();
        // What gives authority outweighs what ends it, so that most numbers have something to lose.
        kinds = Stream.of(
                        new Kind("assign", 14, numbers::assign),
                        new Kind("give-back", 24, numbers::giveBack),
                        new Kind("release", 14, numbers::release),
                        new Kind("port", 5, numbers::port),
                        vet,
                        new Kind("vet-and-amend", 7, () -> vettings.vet(personas::amendWith)),
                        new Kind("withdraw", 4, vettings::withdraw),
                        new Kind("suspend", 4, authorities::suspend),
                        new Kind("reinstate", 24, authorities::reinstate),
                        new Kind("roll-key", 2, authorities::rollKey),
                        new Kind("stolen-key", 3, authorities::replaceStolenKey),
                        new Kind("amend-without-keys", 2, authorities::amendWithoutKeys),
                        new Kind("take-claim-type", 4, authorities::takeClaimType),
                        new Kind("give-claim-types-back", 16, authorities::giveClaimTypesBack),
                        new Kind("create-persona", 7, personas::create),
                        new Kind("amend-persona", 6, personas::amend),
                        new Kind("remove-persona", 3, personas::remove),
                        new Kind("renew", 3, personas::renew),
                        new Kind("revoke-persona", 4, personas::revoke),
                        new Kind("revoke-own", 5, certificates::revoke),
                        new Kind(WAIT, 2, () -> Optional.of(new Step("let time pass", change -> {}, parties -> {}))),
                        // Nothing replaces an own certificate, so one that met a withdrawal on its way would stay dead.
                        new Kind("obtain", 16, true, certificates::obtain),
                        new Kind("vet-and-obtain", 8, true, () -> vettings.vet(certificates::obtainWith)),
                        new Kind("stale-proof", 4, true, vettings::applyWithStaleProof))
                .flatMap(kind -> Collections.nCopies(kind.weight(), kind).stream())
                .toList();
    }

    public Taken next() {
        while (true) {
            Kind kind = taken < opening.size()
                    ? opening.get(taken)
                    : dice.pick(kinds).orElseThrow();
            Optional<Step> step =
                    kind.needsCalm() && !calm ? Optional.empty() : kind.draw().get();
            if (step.isPresent()) {
                return take(kind, step.get());
            }
        }
    }

    private Taken take(Kind kind, Step step) {
        Change change = new Change(clock.instant());
        step.effect().accept(change);
        // Whether a vetting ends with its last number is a race if the number comes back within moments.
        boolean endedAVetting = group.drawConsequences(change);
        taken++;
        untilCalm--;
        calm = untilCalm == 0 || endedAVetting || kind.name().equals(WAIT);
        if (calm) {
            untilCalm = dice.between(3, 6);
        }
        Duration pause = Duration.ofMillis(dice.oneIn(2) ? 0 : dice.between(0, 4000));
        return new Taken(step, change, calm ? Optional.empty() : Optional.of(pause));
    }
}
