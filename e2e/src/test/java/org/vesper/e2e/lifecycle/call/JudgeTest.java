package org.vesper.e2e.lifecycle.call;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.vesper.e2e.lifecycle.model.Change;
import org.vesper.e2e.lifecycle.model.Entity;
import org.vesper.e2e.lifecycle.model.Group;
import org.vesper.e2e.lifecycle.model.Moment;
import org.vesper.e2e.lifecycle.model.Persona;
import org.vesper.e2e.lifecycle.model.Vetting;

/** A judge that lets everything pass would prove nothing, so here it is shown calls that break each rule. */
class JudgeTest {
    private static final Instant START = Instant.parse("2031-01-01T00:00:00Z");

    private final Group group = new Group();
    private final Judge judge = new Judge(group);
    private final Entity bank = group.entities.get(0);
    private final Vetting vetting =
            new Vetting("vetting-0", bank, group.agent, List.of(0, 1), List.of("rcd"), OptionalInt.empty());
    private final Outcome named = valid(bank, Map.of("rcd", "vetting-0"));
    private final Outcome nameless = valid(bank, Map.of());
    private final Outcome revoked =
            new Outcome(Outcome.Token.INVALID, Optional.of(bank), Map.of(), "certificate-revoked");

    JudgeTest() {
        bank.numbers.set(List.of(0, 1), true, at(0));
        group.vettings.add(vetting);
        persona(bank, 0).vettings.become(List.of(vetting), at(0));
        assertThat(brokenBy(named, 50)).isEmpty();
    }

    @Test
    void theReleaseOfAnotherNumberExcusesNothing() {
        bank.numbers.set(List.of(1), false, at(100));

        assertThat(brokenBy(named, 101)).isEmpty();
        assertThat(brokenBy(nameless, 102)).containsExactly(Rule.BYSTANDER);
        assertThat(brokenBy(revoked, 103)).containsExactly(Rule.BYSTANDER);
    }

    @Test
    void aReleasedNumberMayVerifyUntilTheBoundAndMustAgainAfterItsReturn() {
        bank.numbers.set(List.of(0), false, at(100));
        bank.numbers.set(List.of(0), true, at(200));

        assertThat(brokenBy(named, 110)).isEmpty();
        assertThat(brokenBy(named, 111)).containsExactly(Rule.ENDING);
        assertThat(brokenBy(revoked, 112)).containsExactly(Rule.SHAKEN);
        assertThat(brokenBy(Outcome.UNSIGNED, 210)).isEmpty();
        assertThat(brokenBy(Outcome.UNSIGNED, 211)).containsExactly(Rule.RETURN);
    }

    @Test
    void theEndOfAVettingCostsTheNameAndNeverTheNumber() {
        vetting.standing.set(false, at(100));

        assertThat(brokenBy(nameless, 101)).isEmpty();
        assertThat(brokenBy(Outcome.UNSIGNED, 102)).containsExactly(Rule.BYSTANDER);
        assertThat(brokenBy(named, 111)).containsExactly(Rule.ENDING);
    }

    @Test
    void aFormerHoldersNewerPersonaMayNeitherSignNorHideTheRightfulOne() {
        Entity former = group.entities.get(1);
        persona(former, 60);

        assertThat(brokenBy(Outcome.UNSIGNED, 61)).containsExactly(Rule.BYSTANDER);
        assertThat(brokenBy(valid(former, Map.of()), 62)).contains(Rule.ENDING);
    }

    @Test
    void aChangeOfPersonaMayChangeTheNameButLeavesNoGap() {
        persona(bank, 100);

        assertThat(brokenBy(nameless, 101)).isEmpty();
        assertThat(brokenBy(Outcome.UNSIGNED, 102)).containsExactly(Rule.BYSTANDER);
    }

    @Test
    void aStolenKeyExcusesCallsUntilTheBound() {
        group.agent.safeKey.interrupt(at(100));

        assertThat(brokenBy(revoked, 110)).isEmpty();
        assertThat(brokenBy(revoked, 111)).containsExactly(Rule.RETURN);
    }

    @Test
    void nothingExcusesTheCarriersToken() {
        bank.respOrg.active.set(false, at(100));

        assertThat(judge.ofSigned(0, 0, moment(101), Optional.of("422"), Outcome.UNSIGNED).broken)
                .containsOnlyKeys(Rule.SHAKEN);
    }

    private Persona persona(Entity entity, int second) {
        Persona persona = new Persona("persona-" + group.personas.size(), entity);
        persona.exists.set(true, at(second));
        persona.numbers.become(List.of(0, 1), at(second));
        persona.carriers.become(List.of(0), at(second));
        group.personas.add(persona);
        return persona;
    }

    /** Of a call from the number 0. */
    private Set<Rule> brokenBy(Outcome outcome, int second) {
        return judge.ofSigned(0, 0, moment(second), Optional.empty(), outcome)
                .broken
                .keySet();
    }

    private static Outcome valid(Entity holder, Map<String, String> vetted) {
        return new Outcome(Outcome.Token.VALID, Optional.of(holder), vetted, "");
    }

    private static Moment moment(int second) {
        return new Moment(START.plusSeconds(second), START.plusSeconds(second), Duration.ofSeconds(10));
    }

    private static Change at(int second) {
        return new Change(START.plusSeconds(second)).doneAt(START.plusSeconds(second));
    }
}
