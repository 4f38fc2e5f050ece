package org.vesper.resporg.sheet;

import java.util.regex.Pattern;

/** Keeps text in a CSV file from being run as a formula by whoever opens it, in a way that can be undone. */
public final class Formulas {
    private static final Pattern DANGEROUS = Pattern.compile("'*+[=+\\-@\\t\\r＝＋－＠]");

    private Formulas() {}

    public static String defuse(String text) {
        return DANGEROUS.matcher(text).lookingAt() ? "'" + text : text;
    }

    public static String restore(String text) {
        return text.startsWith("'") && DANGEROUS.matcher(text).lookingAt() ? text.substring(1) : text;
    }
}
