package org.vesper.authservice.persona;

import com.google.common.collect.Range;
import com.google.common.collect.RangeMap;
import com.google.common.collect.TreeRangeMap;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.vesper.stir.number.NumberRange;

/** Finds the persona that one switch party signs with for one number. Where several list it, the newest wins. */
final class NumberIndex {
    record Listing(String persona, Instant createdAt, List<String> switches, List<NumberRange> numbers) {}

    private static final Pattern E164 = Pattern.compile("[1-9]\\d{0,14}");
    private static final Comparator<Listing> OLDEST_FIRST =
            Comparator.comparing(Listing::createdAt).thenComparing(Listing::persona);

    private final Map<String, Listing> listings = new HashMap<>();
    private final Map<String, RangeMap<Long, Listing>> bySwitch = new HashMap<>();

    synchronized Optional<String> find(String party, String number) {
        return Optional.ofNullable(bySwitch.get(party))
                .filter(unused -> E164.matcher(number).matches())
                .map(ranges -> ranges.get(Long.parseLong(number)))
                .map(Listing::persona);
    }

    synchronized void add(Listing listing) {
        Listing before = listings.put(listing.persona(), listing);
        if (before == null) {
            paint(listing);
        } else if (!before.equals(listing)) {
            repaint();
        }
    }

    /** What the persona hid comes back. */
    synchronized void remove(String persona) {
        if (listings.remove(persona) != null) {
            repaint();
        }
    }

    private void repaint() {
        bySwitch.clear();
        listings.values().forEach(this::paint);
    }

    private void paint(Listing listing) {
        for (String party : listing.switches()) {
            for (NumberRange numbers : listing.numbers()) {
                bySwitch.computeIfAbsent(party, unused -> TreeRangeMap.create())
                        .merge(
                                Range.closed(numbers.low(), numbers.high()),
                                listing,
                                (one, other) -> Collections.max(List.of(one, other), OLDEST_FIRST));
            }
        }
    }
}
