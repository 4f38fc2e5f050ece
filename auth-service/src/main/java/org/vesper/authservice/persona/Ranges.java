package org.vesper.authservice.persona;

import com.google.common.collect.Lists;
import com.google.common.collect.Range;
import com.google.common.collect.RangeSet;
import com.google.common.collect.TreeRangeSet;
import java.util.List;
import org.vesper.authservice.certificate.HeaderRoom;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.number.NumberSet;

/** Arithmetic on lists of E.164 ranges. */
final class Ranges {
    private Ranges() {}

    static Range<Long> of(NumberRange numbers) {
        return Range.closedOpen(numbers.low(), numbers.high() + 1);
    }

    /** What is left, in order and in as few ranges as possible. */
    static List<NumberRange> without(List<NumberRange> all, List<NumberRange> gone) {
        RangeSet<Long> left = TreeRangeSet.create();
        all.forEach(numbers -> left.add(of(numbers)));
        gone.forEach(numbers -> left.remove(of(numbers)));
        return left.asRanges().stream()
                .map(range -> NumberRange.between(range.lowerEndpoint(), range.upperEndpoint() - 1))
                .toList();
    }

    /** Divides numbers among as few certificates as will each fit a header. A list that fits one stays as it is. */
    static List<List<NumberRange>> perCertificate(List<NumberRange> numbers) {
        return numbers.size() <= HeaderRoom.RANGES
                ? List.of(numbers)
                : Lists.partition(new NumberSet(numbers).ranges(), HeaderRoom.RANGES);
    }
}
