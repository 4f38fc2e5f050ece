package org.vesper.stir.number;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The union of ranges. Ranges that touch add up, as RFC 9060 section 4.1 requires when scopes are compared. */
public final class NumberSet {
    // Among digit strings of one length, text order is numeric order.
    private static final Comparator<String> ORDER =
            (one, other) -> one.length() == other.length() ? one.compareTo(other) : one.length() - other.length();

    private final NavigableMap<String, String> lastByFirst = new TreeMap<>(ORDER);
    private final Set<String> serviceCodes = new HashSet<>();

    public NumberSet(Collection<NumberRange> ranges) {
        for (NumberRange range : ranges.stream()
                .sorted(Comparator.comparing(NumberRange::start, ORDER))
                .toList()) {
            Map.Entry<String, String> previous = lastByFirst.lastEntry();
            if (!isDigits(range.start())) {
                serviceCodes.add(range.start());
            } else if (previous != null
                    && previous.getKey().length() == range.start().length()
                    && Long.parseLong(range.start()) <= Long.parseLong(previous.getValue()) + 1) {
                lastByFirst.put(previous.getKey(), Collections.max(List.of(previous.getValue(), range.last()), ORDER));
            } else {
                lastByFirst.put(range.start(), range.last());
            }
        }
    }

    public boolean covers(String number) {
        return covers(number, number);
    }

    public boolean covers(NumberRange range) {
        return covers(range.start(), range.last());
    }

    /** The numbers as few ranges as possible, in order. */
    public List<NumberRange> ranges() {
        return Stream.concat(
                        lastByFirst.entrySet().stream()
                                .map(range -> new NumberRange(
                                        range.getKey(),
                                        Long.parseLong(range.getValue()) - Long.parseLong(range.getKey()) + 1)),
                        serviceCodes.stream().sorted().map(NumberRange::single))
                .toList();
    }

    /** The first of {@code ranges} that is not wholly in this set. */
    public Optional<NumberRange> firstUncovered(Collection<NumberRange> ranges) {
        return ranges.stream().filter(range -> !covers(range)).findFirst();
    }

    private boolean covers(String first, String last) {
        if (!isDigits(first)) {
            return serviceCodes.contains(first);
        }
        Map.Entry<String, String> around = lastByFirst.floorEntry(first);
        return around != null && ORDER.compare(last, around.getValue()) <= 0;
    }

    private static boolean isDigits(String number) {
        for (int i = 0; i < number.length(); i++) {
            if (number.charAt(i) < '0' || number.charAt(i) > '9') {
                return false;
            }
        }
        return true;
    }
}
