package org.vesper.platform.inspection.trace;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Gives its line ends back to a message that a tool wrote on one line. */
final class Escapes {
    private static final Pattern FIRST_LINE_END = Pattern.compile("SIP/2\\.0(?: [1-6]\\d\\d.{0,80}?)??"
            + "((?:#015)?#012|(?:\\\\{1,2}r)?\\\\{1,2}n|\\^M\\^J|<CR><LF>|\\.\\.)(?=[A-Za-z][\\w-]{0,60}+\\h?:)");
    private static final Pattern BACKSLASHED = Pattern.compile("\\\\(?:u(\\p{XDigit}{4})|([rnt\"'/\\\\]))");

    // ngrep shows every unprintable byte as a dot, so only what follows two dots tells that they end a line.
    private static final String NEXT_MESSAGE = "\\h{0,200}+$|[A-Z]{3,9} \\S{1,500}+ SIP/2\\.0|SIP/2\\.0 \\d";
    private static final Pattern DOTTED_EMPTY_LINE = Pattern.compile(
            "\\.{4}(?:(?=v=0|--|<\\?|" + NEXT_MESSAGE + ")|(?<=Content-Length:\\h{0,9}\\d{1,9}\\.{4}))");
    private static final Pattern DOTTED_LINE_END = Pattern.compile("\\.\\.(?:(?=[A-Za-z][\\w-]{0,60}+\\h?:|[a-z]=|--"
            + "|\\h{1,9};|" + NEXT_MESSAGE + ")|(?<=[,;]\\.\\.)(?=\\h))");

    private Escapes() {}

    /** Empty if the line holds no such message. */
    static Optional<List<Line>> unfold(Line line) {
        Matcher first = FIRST_LINE_END.matcher(line.text());
        if (!first.find()) {
            return Optional.empty();
        }
        return Optional.of(unescape(line.text(), requireNonNull(first.group(1)))
                .lines()
                .map(line::with)
                .toList());
    }

    private static String unescape(String text, String lineEnd) {
        if (lineEnd.equals("..")) {
            return DOTTED_LINE_END
                    .matcher(DOTTED_EMPTY_LINE.matcher(text).replaceAll("\n\n"))
                    .replaceAll("\n");
        } else if (lineEnd.startsWith("\\")) {
            // JSON inside JSON has been escaped twice.
            return withoutBackslashes(lineEnd.startsWith("\\\\") ? withoutBackslashes(text) : text);
        }
        // syslog drops the last LF of an entry.
        return text.replace(lineEnd, "\n").replace("#015", "\n").replace("#011", "\t");
    }

    private static String withoutBackslashes(String text) {
        return BACKSLASHED
                .matcher(text)
                .replaceAll(escape -> Matcher.quoteReplacement(
                        escape.group(1) != null
                                ? Character.toString(Integer.parseInt(escape.group(1), 16))
                                : switch (escape.group(2)) {
                                    case "r" -> "\r";
                                    case "n" -> "\n";
                                    case "t" -> "\t";
                                    default -> escape.group(2);
                                }));
    }
}
