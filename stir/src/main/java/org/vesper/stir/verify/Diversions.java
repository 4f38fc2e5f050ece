package org.vesper.stir.verify;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.vesper.stir.number.Address;

/** The paths that a call's sound {@code div} tokens make from one destination to another (RFC 8946 section 4.2). */
final class Diversions {
    private final Call call;
    private final List<Token> tokens;

    Diversions(Call call, List<Token> tokens) {
        this.call = call;
        this.tokens = tokens;
    }

    /** The start, and every destination that a chain leads to from it. */
    List<Address> reachedFrom(List<Address> start) {
        if (tokens.isEmpty()) {
            return start;
        }
        List<Address> reached = new ArrayList<>(start);
        List<Token> unused = new ArrayList<>(tokens);
        for (int i = 0; i < reached.size() && !unused.isEmpty(); i++) {
            for (Iterator<Token> each = unused.iterator(); each.hasNext(); ) {
                Token diversion = each.next();
                if (call.isSameDestination(diversion.divertedFrom(call), reached.get(i))) {
                    reached.addAll(diversion.base().dest());
                    each.remove();
                }
            }
        }
        return reached;
    }

    boolean lead(List<Address> start, Address wanted) {
        return holds(reachedFrom(start), wanted);
    }

    /** Whether the target is the outermost {@code dest} of a chain from the start. A loop may end anywhere on it. */
    boolean endAt(List<Address> start, Address target) {
        return lead(start, target)
                && tokens.stream()
                        .filter(diversion -> call.isSameDestination(diversion.divertedFrom(call), target))
                        .allMatch(onward -> lead(onward.base().dest(), target));
    }

    boolean holds(List<Address> addresses, Address wanted) {
        return ShortLists.first(addresses, each -> call.isSameDestination(each, wanted))
                .isPresent();
    }
}
