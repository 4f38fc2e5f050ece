package org.vesper.e2e.lifecycle.model;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/**
 * One fact on which calls rest, such as that an entity holds a number, with its history. Each has its own time of
 * doubt after a change, so a call that does not rest on it is judged strictly all along.
 */
public final class Ground {
    private record Turn(boolean holds, Change change) {}

    private final List<Turn> turns = new ArrayList<>();

    private Ground(boolean holds) {
        turns.add(new Turn(holds, new Change(Instant.EPOCH).doneAt(Instant.EPOCH)));
    }

    public static Ground present() {
        return new Ground(true);
    }

    public static Ground absent() {
        return new Ground(false);
    }

    public boolean holds() {
        return turns.get(turns.size() - 1).holds();
    }

    public void set(boolean holds, Change change) {
        if (holds != holds()) {
            turns.add(new Turn(holds, change));
            change.endsSomething |= !holds;
        }
    }

    /** It ends and is made good in one step, as when a stolen key is replaced. */
    public void interrupt(Change change) {
        set(false, change);
        set(true, change);
    }

    public Belief at(Moment call) {
        List<Turn> past =
                turns.stream().filter(turn -> call.mayReflect(turn.change())).toList();
        Turn last = past.get(past.size() - 1);
        boolean settled = past.stream().allMatch(turn -> call.mustReflect(turn.change()));
        return new Belief(
                last.holds() && settled,
                last.holds() || !settled,
                last.holds(),
                last.change().done());
    }
}
