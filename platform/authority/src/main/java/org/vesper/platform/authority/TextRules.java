package org.vesper.platform.authority;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.vesper.platform.problem.Fields;
import org.vesper.platform.problem.Refusal;

/** Checks the texts that parties send each other through an authority, so that what is read is what is stored. */
public final class TextRules {
    private static final int MAX_ID = 200;

    /** Controls, line separators, halves of characters, and what embeds, overrides or isolates a direction of writing. */
    private static final Pattern DISRUPTIVE =
            Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}\\x{202A}-\\x{202E}\\x{2066}-\\x{2069}]");

    /** The fillers of Hangul count as letters and the empty Braille cell as a symbol, yet they draw nothing. */
    private static final String FILLERS = "\\x{115F}\\x{1160}\\x{3164}\\x{FFA0}\\x{2800}\\x{1D159}";

    private static final Pattern VISIBLE = Pattern.compile("[[\\p{L}\\p{N}\\p{P}\\p{S}]&&[^" + FILLERS + "]]");
    private static final String SELECTORS = "\\x{FE00}-\\x{FE0F}\\x{E0100}-\\x{E01EF}\\x{180B}-\\x{180F}";
    private static final Pattern INVISIBLE = Pattern.compile("[\\p{Cf}\\p{Co}\\p{IsNoncharacter_Code_Point}" + FILLERS
            + SELECTORS + "\\x{034F}\\x{17B4}\\x{17B5}\\x{2065}\\x{FFF0}-\\x{FFFD}\\x{E0000}-\\x{E0FFF}]");

    /**
     * Where an invisible character is part of the spelling: a joiner or a non-joiner in Persian, in the scripts of India
     * and in emoji, and the selector of a variant of an ideograph, a Mongolian letter or a symbol.
     */
    private static final Pattern JOINER = Pattern.compile(
            "([\\p{IsArabic}\\p{IsSyriac}\\p{IsNko}\\p{IsMongolian}\\x{0900}-\\x{0DFF}\\p{IsMyanmar}\\p{IsKhmer}\\p{So}\\p{Sk}]"
                    + "\\p{M}{0,3})[\\x{200C}\\x{200D}]");

    private static final Pattern VARIANT =
            Pattern.compile("([\\p{IsHan}\\p{IsMongolian}\\p{IsMyanmar}\\p{So}])[" + SELECTORS + "]");

    /** No script stacks so many, and they can be made to cover the lines around. */
    private static final Pattern PILE_OF_MARKS = Pattern.compile("\\p{M}{9}");

    private TextRules() {}

    /** An id of a party or of an account, which refusals quote. */
    public static String id(String field, String id) {
        if (id.length() > MAX_ID || DISRUPTIVE.matcher(id).find()) {
            throw Refusal.invalid(field, field + " must be an id of at most " + MAX_ID + " characters.");
        }
        return id;
    }

    /** One line for staff or an applicant to read, without its surrounding space. */
    public static String line(String field, String text, int maxLength) {
        String line = Fields.line(field, text, maxLength);
        if (!isLine(line)) {
            throw Refusal.invalid(
                    field, field + " must be visible text on one line, with no control of the direction of writing.");
        }
        return line;
    }

    /** Like {@link #line}, for a note that may be empty and may have several lines. */
    public static void note(String field, String text, int maxLength) {
        if (text.length() > maxLength
                || DISRUPTIVE.matcher(text.replaceAll("[\\t\\r\\n]", " ")).find()) {
            throw Refusal.invalid(
                    field, field + " may have up to " + maxLength + " characters, and no control character.");
        }
    }

    public static boolean isLine(String text) {
        return !isBlank(text) && !DISRUPTIVE.matcher(text).find();
    }

    /** Unlike {@link String#isBlank}, this knows every character that draws nothing. */
    public static boolean isBlank(String text) {
        return !VISIBLE.matcher(text).find();
    }

    /** Makes a text of unknown size and content fit to be quoted. */
    public static String quotable(String text, int maxLength) {
        // The end is kept, since a message says there what is wrong with the text that it quotes.
        String cut = text.length() <= maxLength
                ? text
                : text.substring(0, maxLength / 2) + "…" + text.substring(text.length() - maxLength / 2 + 1);
        return DISRUPTIVE.matcher(cut).replaceAll("?");
    }

    /** Why a phone may not show this as vetted, in words that follow the text's name. This is stricter than a line. */
    public static Optional<String> faultOnDisplay(String text) {
        String plain = VARIANT.matcher(JOINER.matcher(text).replaceAll("$1")).replaceAll("$1");
        return first(DISRUPTIVE, text)
                .map(found -> "must be text on one line, and has the control character " + found)
                .or(() -> first(INVISIBLE, plain).map(found -> "has the invisible character " + found))
                .or(() -> first(PILE_OF_MARKS, text).map(found -> "has too many combining marks on one letter"));
    }

    private static Optional<String> first(Pattern pattern, String text) {
        return pattern.matcher(text)
                .results()
                .findFirst()
                .map(found -> String.format(Locale.ROOT, "U+%04X", found.group().codePointAt(0)));
    }
}
