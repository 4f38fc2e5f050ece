package org.vesper.e2e.lifecycle.step;

import java.util.List;
import java.util.Optional;
import org.vesper.e2e.lifecycle.model.Authority;
import org.vesper.e2e.lifecycle.model.Entity;
import org.vesper.e2e.lifecycle.model.Group;

/** Here and in the other classes of steps, a method gives no step if the group has nothing to take it with. */
record NumberSteps(Group group, Dice dice) {
    Optional<Step> assign() {
        return dice.pick(group.served())
                .flatMap(entity -> dice.range(freeAt(entity.respOrg)).map(numbers -> assign(entity, numbers)));
    }

    Optional<Step> giveBack() {
        return dice.pick(group.served())
                .flatMap(entity -> dice.range(freeAt(entity.respOrg).stream()
                                .filter(entity.numbers.ever()::contains)
                                .toList())
                        .map(numbers -> assign(entity, numbers)));
    }

    Step assign(Entity entity, List<Integer> numbers) {
        return new Step(
                "assign " + numbers + " to " + entity,
                change -> entity.numbers.set(numbers, true, change),
                parties -> parties.numbers.assign(entity, numbers));
    }

    Optional<Step> release() {
        return dice.pick(group.served())
                .flatMap(entity -> dice.range(entity.numbers.now()).map(numbers -> release(entity, numbers)));
    }

    Step release(Entity entity, List<Integer> numbers) {
        return new Step(
                "release " + numbers + " of " + entity,
                change -> entity.numbers.set(numbers, false, change),
                parties -> parties.numbers.release(entity, numbers));
    }

    /** The loser may be suspended. */
    Optional<Step> port() {
        return dice.pick(group.served())
                .map(customer -> customer.respOrg)
                .flatMap(winner -> dice.range(Group.NUMBERS.stream()
                                .filter(number -> !group.allocation.get(number).equals(winner))
                                .toList())
                        .map(numbers -> port(numbers, winner)));
    }

    private Step port(List<Integer> numbers, Authority winner) {
        return new Step(
                "port " + numbers + " to " + winner,
                change -> {
                    numbers.forEach(number -> group.allocation.set(number, winner));
                    group.entities.forEach(entity -> entity.numbers.set(
                            numbers.stream().filter(entity.numbers::has).toList(), false, change));
                },
                parties -> parties.numbers.port(numbers, winner));
    }

    private List<Integer> freeAt(Authority respOrg) {
        return Group.NUMBERS.stream()
                .filter(number -> group.allocation.get(number).equals(respOrg)
                        && group.entities.stream().noneMatch(entity -> entity.numbers.has(number)))
                .toList();
    }
}
