package org.vesper.platform.problem;

/** What holds for every text in a request, whatever it is for. A route's own rules for a member are stricter. */
public final class Texts {
    /** Room for an authority token of 1,000 ranges, twice over. */
    public static final int MAX_VALUE = 131_072;

    /** For a value in a URL, and for the name of a member or a parameter. */
    public static final int MAX_SHORT = 1_024;

    private static final int MAX_SHOWN = 200;

    private Texts() {}

    /** PostgreSQL refuses a NUL, and would store half of a surrogate pair as a question mark. */
    public static void require(String field, String text, int maxLength) {
        if (text.length() > maxLength) {
            throw refusal(field, "is longer than " + maxLength + " characters");
        } else if (text.indexOf(0) >= 0) {
            throw refusal(field, "holds a NUL character, which no text may");
        } else if (text.codePoints().anyMatch(Texts::isLoneSurrogate)) {
            throw refusal(field, "holds half of a surrogate pair, which is not a character");
        }
    }

    /** The field's name may itself be the bad text, so it is shown in a safe form. */
    public static Refusal refusal(String field, String fault) {
        StringBuilder shown = new StringBuilder();
        field.codePoints()
                .limit(MAX_SHOWN)
                .forEach(point ->
                        shown.appendCodePoint(Character.isISOControl(point) || isLoneSurrogate(point) ? '?' : point));
        return Refusal.invalid(shown.toString(), shown + " " + fault + ".");
    }

    private static boolean isLoneSurrogate(int codePoint) {
        return Character.getType(codePoint) == Character.SURROGATE;
    }
}
