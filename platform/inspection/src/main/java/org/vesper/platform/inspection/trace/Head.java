package org.vesper.platform.inspection.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The headers at the start of some lines, with those that a terminal or a mail program wrapped made whole again.
 *
 * @param length how many of the lines they take
 * @param ended whether an empty line or a body shows that no header is missing
 */
record Head(List<String> headers, int length, boolean ended, Optional<String> fault) {
    // Wireshark's mark for a line that it cut has had two forms and two places.
    private static final String CUT = "\\[(?:truncated|…)]";
    private static final Pattern HEADER = Pattern.compile(
            "(?:\\h?(?<cut>" + CUT + ")\\h?)?(?<name>[\\w.!%*+`'~-]++)\\h*+(?<cutAfter>" + CUT + ")?:(?!//)");
    private static final Pattern IDENTITY = Pattern.compile("(?i)(?:identity|y)\\h*+:");

    /** It is nearly always the last header, so a closing quote or bracket may follow it, and then anything. */
    private static final Pattern LENGTH = Pattern.compile("(?i)((?:content-length|l):\\h*+\\d++)[\\h\"'`\\])}>,]*+");

    private static final Pattern PART_OF_IDENTITY = Pattern.compile("[\\w.;=<>:/\"%?&~+-]++");
    private static final int NARROWEST_TERMINAL = 30;

    static boolean isHeader(String line) {
        return HEADER.matcher(line).lookingAt();
    }

    private static boolean isIdentity(String line) {
        return IDENTITY.matcher(line).lookingAt();
    }

    static Head of(List<Line> all) {
        List<Line> lines = all.stream().takeWhile(line -> !line.isBlank()).toList();
        int width = wrapWidth(lines);
        List<StringBuilder> headers = new ArrayList<>();
        Optional<String> fault = Optional.empty();
        String first = "";
        for (int i = 0; i < lines.size(); i++) {
            String text = lines.get(i).text();
            Matcher header = HEADER.matcher(text);
            boolean named = header.lookingAt();
            // A line that was wrapped after a space has lost it.
            boolean wrapped = i > 0
                    && lines.get(i - 1).text().length() >= width - 1
                    && !(named && text.startsWith(" ", header.end()));
            if (named && !wrapped) {
                first = header.group("name") + ":" + text.substring(header.end());
                Matcher length = LENGTH.matcher(first);
                headers.add(new StringBuilder(length.matches() ? length.group(1) : first));
                if (isIdentity(first) && (header.group("cut") != null || header.group("cutAfter") != null)) {
                    fault = Optional.of(
                            "Wireshark cut the Identity header short, as it does every long line of its"
                                    + " packet details. Copy the message from Follow Stream, or give the capture file to vesper verify");
                }
            } else if (i > 0 && text.equals("v=0")) {
                return of(headers, i, true, fault);
            } else if (LENGTH.matcher(first).matches() || (!wrapped && isRuler(text))) {
                return of(headers, i, false, fault);
            } else if (i > 0
                    && (wrapped
                            || Character.isWhitespace(text.charAt(0))
                            || (isIdentity(first)
                                    && PART_OF_IDENTITY.matcher(text).matches()))) {
                headers.get(headers.size() - 1).append(text);
            } else {
                return of(
                        headers,
                        i,
                        false,
                        Optional.of(
                                "line " + lines.get(i).number() + " is among the SIP headers"
                                        + " but has no name and colon. The message was cut short there, or a header was wrapped"));
            }
        }
        return of(headers, lines.size(), lines.size() < all.size(), fault);
    }

    private static Head of(List<StringBuilder> headers, int length, boolean ended, Optional<String> fault) {
        return new Head(headers.stream().map(StringBuilder::toString).toList(), length, ended, fault);
    }

    /** A log's row of dashes, a code fence, or a closing bracket. */
    private static boolean isRuler(String line) {
        return line.chars().noneMatch(Character::isLetterOrDigit);
    }

    /** A token fills several lines of any terminal, so a width at which lines were wrapped shows more than once. */
    private static int wrapWidth(List<Line> lines) {
        int widest = lines.stream().mapToInt(line -> line.text().length()).max().orElse(0);
        long full = lines.stream()
                .filter(line -> line.text().length() == widest && !isHeader(line.text()))
                .count();
        return widest >= NARROWEST_TERMINAL && full > 1 ? widest : Integer.MAX_VALUE;
    }
}
