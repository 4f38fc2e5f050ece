package org.vesper.platform.problem;

import java.util.function.Supplier;
import org.vesper.stir.encoding.UnreadableException;
import org.vesper.stir.number.NumberRange;

/** Checks of request members that several APIs share. */
public final class Fields {
    private Fields() {}

    /** One line of text for people to read, without its surrounding space. */
    public static String line(String field, String value, int maxLength) {
        String line = value.strip();
        if (line.isEmpty() || line.length() > maxLength || line.chars().anyMatch(Character::isISOControl)) {
            throw Refusal.invalid(field, field + " must be 1 to " + maxLength + " characters on one line.");
        }
        return line;
    }

    /** Runs a parser over a member, and blames that member for what it refuses. */
    public static <T> T read(String field, Supplier<T> parser) {
        try {
            return parser.get();
        } catch (UnreadableException e) {
            throw Refusal.invalid(field, field + " is unusable: " + e.getMessage() + ".");
        }
    }

    /** An E.164 number as the integer under which it is stored. */
    public static long number(String field, String text) {
        return Long.parseLong(read(field, () -> NumberRange.parse(text, null)).start());
    }
}
