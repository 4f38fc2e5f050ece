package org.vesper.stir.number;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.vesper.stir.encoding.UnreadableException;

/** {@code count} consecutive telephone numbers of one length, from {@code start}. A single number has a count of 1. */
public record NumberRange(String start, long count) {
    private static final Pattern SINGLE = Pattern.compile("[0-9#*]{1,15}");
    private static final Pattern DIGITS = Pattern.compile("[0-9]{1,15}");
    private static final Pattern E164 = Pattern.compile("[1-9][0-9]{2,14}");

    public NumberRange {
        if (!(count == 1 ? SINGLE : DIGITS).matcher(start).matches()) {
            throw new UnreadableException("a telephone number has 1 to 15 digits");
        }
        if (count < 1) {
            throw new UnreadableException("count must be at least 1");
        }
        if (count > 1 && count - 1 > Long.parseLong("9".repeat(start.length())) - Long.parseLong(start)) {
            throw new UnreadableException(count + " numbers from " + start + " run past " + start.length() + " digits");
        }
    }

    public static NumberRange single(String number) {
        return new NumberRange(number, 1);
    }

    /** Reads an E.164 number in any common spelling, and an optional count. This is the form that the APIs take. */
    @JsonCreator
    public static NumberRange parse(
            @JsonProperty(value = "start", required = true) @JsonSetter(nulls = Nulls.FAIL) String start,
            @JsonProperty("count") @Nullable Long count) {
        String number = Address.parse(start).number();
        if (number == null || !E164.matcher(number).matches()) {
            throw new UnreadableException(
                    "'" + start + "' is not a telephone number with its country code; write it like +12025550101");
        }
        return new NumberRange(number, count == null ? 1 : count);
    }

    /** The E.164 numbers from {@code first} to {@code last}. None starts with 0, so each is exactly one integer. */
    public static NumberRange between(long first, long last) {
        return new NumberRange(Long.toString(first), last - first + 1);
    }

    @JsonIgnore
    public boolean isE164() {
        return isE164(start);
    }

    /** Whether the digits are a whole number with its country code. */
    public static boolean isE164(String digits) {
        return E164.matcher(digits).matches();
    }

    /** The first number as an integer. Like what follows from it, this is for E.164 numbers only. */
    public long low() {
        return Long.parseLong(start);
    }

    public long high() {
        return low() + count - 1;
    }

    public Optional<NumberRange> intersection(NumberRange other) {
        long first = Math.max(low(), other.low());
        long last = Math.min(high(), other.high());
        return first <= last ? Optional.of(between(first, last)) : Optional.empty();
    }

    /** What is left, before and after, when the other range leaves. */
    public List<NumberRange> without(NumberRange other) {
        List<NumberRange> rest = new ArrayList<>();
        if (low() < other.low()) {
            rest.add(between(low(), Math.min(high(), other.low() - 1)));
        }
        if (high() > other.high()) {
            rest.add(between(Math.max(low(), other.high() + 1), high()));
        }
        return rest;
    }

    public String last() {
        if (count == 1) {
            return start;
        }
        String last = Long.toString(Long.parseLong(start) + count - 1);
        return "0".repeat(start.length() - last.length()) + last;
    }

    @Override
    public String toString() {
        return count == 1 ? start : start + " to " + last();
    }
}
