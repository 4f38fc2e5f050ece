package org.vesper.e2e.lifecycle.model;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The model of who may call as what, for a few participants and numbers that no other group touches. Numbers and
 * carriers are small indexes. Its steps and its calls run in two threads, which both lock it.
 */
public final class Group {
    public static final List<Integer> NUMBERS = IntStream.range(0, 6).boxed().toList();
    public static final List<Integer> CARRIERS = List.of(0, 1);

    public final List<Authority> respOrgs = List.of(new Authority("resporg-a"), new Authority("resporg-b"));
    public final Authority agent = new Authority("agent");
    public final List<Entity> entities = List.of(
            new Entity("entity-a1", respOrgs.get(0)),
            new Entity("entity-a2", respOrgs.get(0)),
            new Entity("entity-b1", respOrgs.get(1)));

    /** The RespOrg of each number. */
    public final List<Authority> allocation = new ArrayList<>(Collections.nCopies(NUMBERS.size(), respOrgs.get(0)));

    // Each has the oldest first, and keeps what has ended.
    public final List<Vetting> vettings = new ArrayList<>();
    public final List<Persona> personas = new ArrayList<>();
    public final List<OwnCertificate> certificates = new ArrayList<>();

    private final List<Change> endings = new ArrayList<>();

    public Group() {
        agent.claimTypes.become(Vetting.CLAIM_TYPES, new Change(Instant.EPOCH).doneAt(Instant.EPOCH));
    }

    public List<Authority> authorities() {
        return List.of(respOrgs.get(0), respOrgs.get(1), agent);
    }

    /** Those whose RespOrg is not suspended. */
    public List<Entity> served() {
        return entities.stream().filter(entity -> entity.respOrg.active.holds()).toList();
    }

    /** Those that can get a token for some number. */
    public List<Entity> holders() {
        return served().stream()
                .filter(entity -> !entity.numbers.now().isEmpty())
                .toList();
    }

    /** Ends for good what a change has left without grounds. Says whether a vetting went with its numbers. */
    public boolean drawConsequences(Change change) {
        List<Vetting> bereft = vettings.stream()
                .filter(vetting -> vetting.standing.holds() && vetting.hasLostItsNumbers())
                .toList();
        bereft.forEach(vetting -> vetting.standing.set(false, change));
        vettings.stream().filter(Vetting::hasLostItsApn).forEach(vetting -> vetting.keepsApn.set(false, change));
        certificates.stream()
                .filter(OwnCertificate::hasLostItsGrounds)
                .forEach(certificate -> certificate.unrevoked.set(false, change));
        if (change.endsSomething) {
            endings.add(change);
        }
        return !bereft.isEmpty();
    }

    /** Whether some authority in the group has ended within the bound. That is when a bystander is in danger. */
    public boolean hasJustLostSomething(Moment call) {
        return endings.stream().anyMatch(change -> call.mayReflect(change) && !call.mustReflect(change));
    }
}
