package org.vesper.platform.inspection.trace;

import java.util.Optional;

/** What stands to the left of every line of a message: an indent, a mail's quote marks, or a log's time and process. */
final class Margin {
    private static final char PANE_BORDER = '│';

    private final String text;
    private final String marks;
    private final int indent;

    private Margin(String text) {
        this.text = text;
        this.marks = text.strip();
        this.indent = text.length() - text.stripTrailing().length();
    }

    static Margin of(String text) {
        return new Margin(text);
    }

    /** A log says more in front of a message's first line than of the others, so the margin is what two lines share. */
    static Margin shared(String beforeStart, String secondLine) {
        if (beforeStart.indexOf(PANE_BORDER) >= 0) {
            return new Margin(beforeStart);
        }
        int end = Likeness.of(beforeStart, secondLine).length();
        while (end > 0
                && end < secondLine.length()
                && Character.isLetterOrDigit(secondLine.charAt(end - 1))
                && !Character.isWhitespace(secondLine.charAt(end))) {
            end--;
        }
        return new Margin(secondLine.substring(0, afterSpace(secondLine, end)));
    }

    /** Empty for a line that another part of the program wrote into the same log. */
    Optional<String> strip(String line) {
        int border = text.lastIndexOf(PANE_BORDER);
        if (border >= 0) {
            // On sngrep's screen the arrows to the left of the message differ from line to line.
            boolean inPane = line.length() > border && line.charAt(border) == PANE_BORDER;
            return Optional.of(inPane ? withoutIndent(line, border + 1) : "");
        }
        Likeness likeness = Likeness.of(marks, line);
        if (likeness.whole()) {
            return Optional.of(withoutIndent(line, likeness.length()));
        }
        boolean ofALog = marks.chars().anyMatch(Character::isLetterOrDigit);
        return ofALog && !line.isBlank() ? Optional.empty() : Optional.of(line);
    }

    private String withoutIndent(String line, int from) {
        return line.substring(Math.min(afterSpace(line, from), from + indent));
    }

    private static int afterSpace(String line, int from) {
        int end = from;
        while (end < line.length() && Character.isWhitespace(line.charAt(end))) {
            end++;
        }
        return end;
    }

    /** How much of a line starts like a model. Times and counters move on, so any number is like any other. */
    private record Likeness(int length, boolean whole) {
        static Likeness of(String model, String line) {
            int matched = 0;
            for (int at = afterSpace(model, 0); at < model.length(); at = afterSpace(model, afterUnit(model, at))) {
                int next = afterSpace(line, matched);
                boolean alike = next < line.length()
                        && (model.charAt(at) == line.charAt(next)
                                || (Character.isDigit(model.charAt(at)) && Character.isDigit(line.charAt(next))));
                if (!alike) {
                    return new Likeness(matched, false);
                }
                matched = afterUnit(line, next);
            }
            return new Likeness(matched, true);
        }

        private static int afterUnit(String text, int from) {
            int end = from + 1;
            while (Character.isDigit(text.charAt(from)) && end < text.length() && Character.isDigit(text.charAt(end))) {
                end++;
            }
            return end;
        }
    }
}
