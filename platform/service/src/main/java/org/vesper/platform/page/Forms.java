package org.vesper.platform.page;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;
import org.vesper.platform.problem.Fields;
import org.vesper.platform.problem.Refusal;
import org.vesper.stir.number.NumberRange;

/** Reads what people type. A browser sends an empty field where JSON would leave the member out. */
public final class Forms {
    private Forms() {}

    public static @Nullable String given(@Nullable String text) {
        return text == null || text.isBlank() ? null : text.strip();
    }

    /** For a field that the API's own rules refuse if it is empty. */
    public static String text(@Nullable String text) {
        return requireNonNullElse(given(text), "");
    }

    /** People leave out their own country code, and the digits would then be another country's number. */
    public static NumberRange numbers(@Nullable String first, @Nullable String count) {
        if (!text(first).contains("+")) {
            throw Refusal.invalid(
                    "numbers", "Write the number with a plus sign and its country code, like +1 202 555 0101.");
        }
        String many = requireNonNullElse(given(count), "1");
        if (!many.matches("\\d{1,15}")) {
            throw Refusal.invalid("count", "The count must be a whole number.");
        }
        return Fields.read("numbers", () -> NumberRange.parse(text(first), Long.parseLong(many)));
    }
}
