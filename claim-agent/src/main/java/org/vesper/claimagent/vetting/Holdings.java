package org.vesper.claimagent.vetting;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.number.NumberSet;

/**
 * Which of an application's numbers its entity holds. Each part remembers the time of the last word on it, so an event
 * that arrives late cannot undo a newer one.
 */
record Holdings(List<Part> parts) {
    record Part(NumberRange numbers, boolean held, Instant since) {}

    static Holdings proved(List<NumberRange> numbers, Instant at) {
        return new Holdings(new NumberSet(numbers)
                .ranges().stream().map(range -> new Part(range, true, at)).toList());
    }

    List<NumberRange> held() {
        return numbers(true);
    }

    List<NumberRange> lost() {
        return numbers(false);
    }

    Holdings gain(NumberRange numbers, Instant at) {
        return change(numbers, true, at, part -> !part.since().isAfter(at));
    }

    Holdings lose(NumberRange numbers, Instant at) {
        return change(numbers, false, at, part -> !part.since().isAfter(at));
    }

    /** For numbers that are known to be gone now, whatever has been said of them since {@code at}. */
    Holdings loseRegardless(NumberRange numbers, Instant at) {
        return change(numbers, false, at, Part::held);
    }

    private Holdings change(NumberRange numbers, boolean held, Instant at, Predicate<Part> outdated) {
        List<Part> changed = new ArrayList<>();
        for (Part part : parts) {
            Optional<NumberRange> common = part.numbers().intersection(numbers);
            if (common.isPresent() && outdated.test(part)) {
                changed.add(new Part(common.get(), held, at));
                part.numbers().without(numbers).forEach(rest -> changed.add(new Part(rest, part.held(), part.since())));
            } else {
                changed.add(part);
            }
        }
        return new Holdings(changed);
    }

    private List<NumberRange> numbers(boolean held) {
        return new NumberSet(parts.stream()
                        .filter(part -> part.held() == held)
                        .map(Part::numbers)
                        .toList())
                .ranges();
    }
}
