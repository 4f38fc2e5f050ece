package org.vesper.authservice.persona;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Range;
import com.google.common.collect.RangeMap;
import com.google.common.collect.TreeRangeMap;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vesper.stir.number.NumberRange;

/** Finds the personas with which one switch party may sign for one number, the newest first. */
final class NumberIndex {
    record Listing(String persona, Instant createdAt, List<String> switches, List<NumberRange> numbers) {}

    private static final Comparator<Listing> NEWEST_FIRST = Comparator.comparing(Listing::createdAt)
            .thenComparing(Listing::persona)
            .reversed();

    private final Map<String, Listing> listings = new HashMap<>();

    /** Each range has all who list it, so a change touches only its own numbers. Calls wait while it is made. */
    private final Map<String, RangeMap<Long, List<Listing>>> bySwitch = new HashMap<>();

    synchronized List<Listing> find(String party, String number) {
        return Optional.ofNullable(bySwitch.get(party))
                .filter(unused -> NumberRange.isE164(number))
                .map(ranges -> ranges.get(Long.parseLong(number)))
                .orElse(List.of());
    }

    synchronized void add(Listing listing) {
        remove(listing.persona());
        listings.put(listing.persona(), listing);
        forEachRange(listing, (ranges, range) -> ranges.merge(range, List.of(listing), NumberIndex::union));
    }

    /** What the persona hid comes back. */
    synchronized void remove(String persona) {
        Listing gone = listings.remove(persona);
        if (gone != null) {
            forEachRange(
                    gone,
                    (ranges, range) -> Map.copyOf(ranges.subRangeMap(range).asMapOfRanges())
                            .forEach((part, all) -> leaveOut(gone, ranges, part, all)));
        }
    }

    private void forEachRange(Listing listing, BiConsumer<RangeMap<Long, List<Listing>>, Range<Long>> change) {
        for (String party : listing.switches()) {
            for (NumberRange numbers : listing.numbers()) {
                change.accept(bySwitch.computeIfAbsent(party, unused -> TreeRangeMap.create()), Ranges.of(numbers));
            }
        }
    }

    private static List<Listing> union(List<Listing> one, @Nullable List<Listing> other) {
        return Stream.concat(one.stream(), requireNonNull(other).stream())
                .sorted(NEWEST_FIRST)
                .toList();
    }

    private static void leaveOut(
            Listing gone, RangeMap<Long, List<Listing>> ranges, Range<Long> part, List<Listing> all) {
        List<Listing> rest =
                all.stream().filter(listing -> !listing.equals(gone)).toList();
        if (rest.isEmpty()) {
            ranges.remove(part);
        } else {
            ranges.putCoalescing(part, rest);
        }
    }
}
