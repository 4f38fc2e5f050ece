package org.vesper.platform.problem;

import com.fasterxml.jackson.databind.node.TextNode;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.vesper.stir.encoding.Json;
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
        Texts.require(field, line, maxLength);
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

    public static Instant time(String field, String text) {
        try {
            // In a URL, the plus sign of an offset arrives as a space unless it was escaped.
            Instant time = OffsetDateTime.parse(text.replace(' ', '+')).toInstant();
            if (text.matches("\\d{4}-.*")) {
                return time;
            }
        } catch (DateTimeException e) {
            // Refused below, like a year that the database cannot hold.
        }
        throw Refusal.invalid(field, field + " must be a time such as 2027-01-31T12:00:00Z.");
    }

    /** One of an enum's values, by its name in JSON. */
    public static <T extends Enum<T>> T choice(String field, String text, Class<T> type) {
        return read(field, () -> Json.read(new TextNode(text), type));
    }

    /** The framework would read a misspelt true as false, and so turn a check off or apply a dry run. */
    public static boolean flag(String field, String text) {
        if (!List.of("true", "false").contains(text)) {
            throw Refusal.invalid(field, field + " must be true or false.");
        }
        return text.equals("true");
    }

    public static boolean flag(String field, @Nullable String text, boolean otherwise) {
        return text == null ? otherwise : flag(field, text);
    }

    public static NumberRange number(String field, String text) {
        return read(field, () -> NumberRange.parse(text, null));
    }
}
