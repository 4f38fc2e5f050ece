package org.vesper.e2e.lifecycle.model;

import java.util.List;
import java.util.OptionalInt;

/** An approved application. The value of each of its claims starts with its label. */
public final class Vetting {
    public static final List<String> CLAIM_TYPES = List.of("rcd", "crn");

    /** It is a member of {@code rcd}, but has grounds of its own. */
    public static final String APN = "apn";

    /** What a verdict can show as vetted. */
    public static final List<String> SHOWN = List.of("rcd", "crn", APN);

    public final Entity entity;
    public final Authority agent;
    public final List<Integer> numbers;
    public final List<String> claimTypes;
    public final OptionalInt apn;
    public final Ground standing = Ground.present();

    /** Its end is set beforehand, by the clock. So no step may depend on it, or the seed would not fix the steps. */
    public final Ground unexpired = Ground.present();

    /** It ends for good with the number, and the other claims stay. */
    final Ground keepsApn = Ground.present();

    private final String label;

    public Vetting(
            String label,
            Entity entity,
            Authority agent,
            List<Integer> numbers,
            List<String> claimTypes,
            OptionalInt apn) {
        this.label = label;
        this.entity = entity;
        this.agent = agent;
        this.numbers = numbers;
        this.claimTypes = claimTypes;
        this.apn = apn;
    }

    /** Whether a certificate could have all of its claims now, and for the rest of the run. */
    public boolean isWhole() {
        return isUnimpaired() && unexpired.holds();
    }

    boolean isUnimpaired() {
        return standing.holds()
                && keepsApn.holds()
                && agent.active.holds()
                && claimTypes.stream().allMatch(agent.claimTypes::has);
    }

    boolean hasLostItsNumbers() {
        return numbers.stream().noneMatch(entity.numbers::has);
    }

    boolean hasLostItsApn() {
        return apn.stream().anyMatch(number -> !entity.numbers.has(number));
    }

    boolean has(String claim) {
        return claim.equals(APN) ? apn.isPresent() : claimTypes.contains(claim);
    }

    Belief inForce(Moment call) {
        return standing.at(call).and(unexpired.at(call)).and(agent.active.at(call));
    }

    Belief vouchesFor(String claim, Moment call) {
        Belief allowed = claim.equals(APN)
                ? agent.claimTypes.at("rcd", call).and(keepsApn.at(call))
                : agent.claimTypes.at(claim, call);
        return Belief.always(has(claim)).and(inForce(call)).and(allowed);
    }

    @Override
    public String toString() {
        return label;
    }
}
