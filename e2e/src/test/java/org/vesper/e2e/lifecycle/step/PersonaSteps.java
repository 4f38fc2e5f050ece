package org.vesper.e2e.lifecycle.step;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.vesper.e2e.lifecycle.model.Entity;
import org.vesper.e2e.lifecycle.model.Group;
import org.vesper.e2e.lifecycle.model.Persona;
import org.vesper.e2e.lifecycle.model.Vetting;

record PersonaSteps(Group group, Dice dice) {
    private static final int MOST_AT_ONCE = 4;

    Optional<Step> create() {
        return dice.pick(group.holders())
                .filter(unused -> hasRoom())
                .map(entity -> ask(newPersona(entity), pickVetting(entity)));
    }

    Optional<Step> amend() {
        return pick(persona -> group.holders().contains(persona.entity))
                .map(persona -> ask(persona, pickVetting(persona.entity)));
    }

    Optional<Step> createWith(Vetting vetting) {
        return hasRoom() ? Optional.of(ask(newPersona(vetting.entity), Optional.of(vetting))) : Optional.empty();
    }

    Optional<Step> amendWith(Vetting vetting) {
        return pick(persona -> persona.entity.equals(vetting.entity))
                .map(persona -> ask(persona, Optional.of(vetting)));
    }

    Optional<Step> remove() {
        return pick(persona -> group.served().contains(persona.entity))
                .map(persona -> new Step(
                        "remove " + persona,
                        change -> persona.exists.set(false, change),
                        parties -> parties.personas.remove(persona)));
    }

    Optional<Step> renew() {
        return pick(Persona::canSign)
                .map(persona -> new Step("renew " + persona, change -> {}, parties -> parties.personas.renew(persona)));
    }

    /** No call may fail unless the key is stolen. */
    Optional<Step> revoke() {
        boolean stolen = dice.oneIn(3);
        return pick(Persona::canSign)
                .map(persona -> new Step(
                        "have the administrator revoke the certificate of " + persona + (stolen ? " as stolen" : ""),
                        change -> {
                            if (stolen) {
                                persona.safeKey.interrupt(change);
                            }
                        },
                        parties -> parties.certificates.orderRevoked(
                                () -> parties.personas.certificateOf(persona), stolen)));
    }

    /** Creates the persona if it is new, and otherwise amends it. */
    private Step ask(Persona persona, Optional<Vetting> vetting) {
        List<Integer> numbers = dice.most(persona.entity.numbers.now().stream()
                .filter(number -> vetting.stream().allMatch(each -> each.numbers.contains(number)))
                .toList());
        List<Integer> carriers = dice.most(Group.CARRIERS);
        boolean isNew = !persona.exists.holds();
        return new Step(
                "%s %s of %s with the numbers %s, the carriers %s and %s"
                        .formatted(
                                isNew ? "create" : "amend",
                                persona,
                                persona.entity,
                                numbers,
                                carriers,
                                vetting.map(Vetting::toString).orElse("no vetting")),
                change -> {
                    if (isNew) {
                        group.personas.add(persona);
                    }
                    persona.exists.set(true, change);
                    persona.numbers.become(numbers, change);
                    persona.carriers.become(carriers, change);
                    persona.vettings.become(vetting.stream().toList(), change);
                },
                parties -> parties.personas.ask(persona, numbers, carriers, vetting));
    }

    private Optional<Vetting> pickVetting(Entity entity) {
        return dice.pick(group.vettings.stream()
                        .filter(vetting -> vetting.entity.equals(entity) && vetting.isWhole())
                        .toList())
                .filter(unused -> !dice.oneIn(4));
    }

    private Persona newPersona(Entity entity) {
        return new Persona("persona-" + group.personas.size(), entity);
    }

    private boolean hasRoom() {
        return group.personas.stream().filter(each -> each.exists.holds()).count() < MOST_AT_ONCE;
    }

    private Optional<Persona> pick(Predicate<Persona> fit) {
        return dice.pick(group.personas.stream()
                .filter(persona -> persona.exists.holds() && fit.test(persona))
                .toList());
    }
}
