package org.vesper.e2e.lifecycle.step;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.vesper.e2e.lifecycle.model.Change;
import org.vesper.e2e.lifecycle.model.Entity;
import org.vesper.e2e.lifecycle.model.Group;
import org.vesper.e2e.lifecycle.model.OwnCertificate;
import org.vesper.e2e.lifecycle.model.Vetting;

record VettingSteps(Group group, Dice dice, Clock clock) {
    /** The signer drops a name about two seconds early, so that no token is on its way when the certificate ends. */
    private static final Duration EARLY = Duration.ofSeconds(3);

    /** A vetting is used at once, since it may soon end. */
    Optional<Step> vet(Function<Vetting, Optional<Step>> use) {
        return draw().flatMap(vetting ->
                use.apply(vetting).map(next -> approve(vetting).then(next)));
    }

    /** The entity can withdraw while its agent is suspended, and that must hold after the reinstatement. */
    Optional<Step> withdraw() {
        boolean byAgent = group.agent.active.holds() && dice.oneIn(2);
        // One that is brief may have expired, and then there is nothing to withdraw.
        return dice.pick(group.vettings.stream()
                        .filter(vetting -> vetting.standing.holds()
                                && vetting.unexpired.holds()
                                && (byAgent || group.served().contains(vetting.entity)))
                        .toList())
                .map(vetting -> new Step(
                        "have " + (byAgent ? vetting.agent : vetting.entity) + " withdraw " + vetting,
                        change -> vetting.standing.set(false, change),
                        parties -> parties.vettings.withdraw(vetting, byAgent)));
    }

    /** Whichever request is refused, or none, no call may show the lost number as a vetted {@code apn}. */
    Optional<Step> applyWithStaleProof() {
        return dice.pick(group.holders())
                .filter(entity -> entity.numbers.now().size() > 1
                        && group.agent.active.holds()
                        && group.agent.claimTypes.has("rcd"))
                .map(entity -> {
                    List<Integer> numbers = entity.numbers.now();
                    int lost = numbers.get(dice.between(1, numbers.size() - 1));
                    Vetting vetting = newVetting(entity, numbers, List.of("rcd"), OptionalInt.of(lost));
                    OwnCertificate certificate = new OwnCertificate(
                            "certificate-" + group.certificates.size(), entity, numbers.get(0), Optional.of(vetting));
                    Step release = new NumberSteps(group, dice).release(entity, List.of(lost));
                    return new Step(
                            "%s, and with an older proof try for %s with that apn, and for %s"
                                    .formatted(release.description(), vetting, certificate),
                            release.effect().andThen(change -> {
                                vetting.standing.set(false, change);
                                group.vettings.add(vetting);
                                // It may verify until the bound, as if it had been good before the release.
                                certificate.unrevoked.set(true, change);
                                group.certificates.add(certificate);
                            }),
                            parties -> {
                                String proof = parties.numbers.proof(entity, numbers);
                                release.requests().accept(parties);
                                if (parties.vettings.tryWithStale(proof, vetting)) {
                                    parties.certificates.tryToObtain(certificate);
                                }
                            });
                });
    }

    private Optional<Vetting> draw() {
        List<String> allowed = group.agent.claimTypes.now();
        return dice.pick(group.holders())
                .filter(unused -> group.agent.active.holds() && !allowed.isEmpty())
                .map(entity -> {
                    List<Integer> numbers = dice.most(entity.numbers.now());
                    List<String> claimTypes = dice.most(allowed);
                    OptionalInt apn = claimTypes.contains("rcd") && dice.oneIn(3)
                            ? OptionalInt.of(dice.pick(numbers).orElseThrow())
                            : OptionalInt.empty();
                    return newVetting(entity, numbers, claimTypes, apn);
                });
    }

    private Vetting newVetting(Entity entity, List<Integer> numbers, List<String> claimTypes, OptionalInt apn) {
        return new Vetting("vetting-" + group.vettings.size(), entity, group.agent, numbers, claimTypes, apn);
    }

    private Step approve(Vetting vetting) {
        Optional<Integer> seconds = Optional.of(dice.oneIn(3) ? dice.between(60, 150) : dice.between(20, 40))
                .filter(unused -> dice.oneIn(3));
        Optional<Instant> end = seconds.map(clock.instant().truncatedTo(ChronoUnit.SECONDS)::plusSeconds);
        return new Step(
                "approve %s of %s with %s for %s"
                                .formatted(vetting, vetting.entity, vetting.claimTypes, vetting.numbers)
                        + (vetting.apn.isPresent() ? " with the apn " + vetting.apn.getAsInt() : "")
                        + seconds.map(count -> " for " + count + " s").orElse(""),
                change -> {
                    group.vettings.add(vetting);
                    end.ifPresent(time -> vetting.unexpired.set(false, new Change(time.minus(EARLY)).doneAt(time)));
                },
                parties -> parties.vettings.approve(vetting, end));
    }
}
