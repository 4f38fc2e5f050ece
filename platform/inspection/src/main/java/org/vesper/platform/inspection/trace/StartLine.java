package org.vesper.platform.inspection.trace;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A SIP request line or status line, somewhere in a line of a trace.
 *
 * @param before what the tool wrote in front of it, such as a log's time stamp
 * @param after what the tool wrote behind it, such as the dot that ngrep shows for a CR
 */
public record StartLine(String before, String text, String after) {
    // The look-ahead keeps "INFO Via: SIP/2.0/UDP" and "DEBUG sent: SIP/2.0 200 OK" from passing for requests.
    private static final Pattern PATTERN = Pattern.compile("(?<![A-Z])([A-Z]++) \\S++ (?i:SIP)/2\\.0(?!/| [1-6]\\d\\d)"
            + "|(?i:SIP)/2\\.0 [1-6]\\d\\d\\b.*?(?=(?:\\.|#015|\\^M|\\\\r|\\\\r\\\\n)?\\h{0,80}+(?m:$))");
    private static final List<String> METHODS =
            List.of("INVITE PRACK ACK BYE CANCEL OPTIONS REGISTER UPDATE INFO REFER SUBSCRIBE NOTIFY PUBLISH MESSAGE"
                    .split(" ", -1));
    private static final int LONGEST = 2048;

    public static Optional<StartLine> in(String line) {
        if (!line.contains("/2.0")) {
            return Optional.empty();
        }
        // The bound keeps the work small when the line is a whole stream.
        Matcher found = PATTERN.matcher(line).region(0, Math.min(line.length(), LONGEST));
        if (!found.find()) {
            return Optional.empty();
        }
        int start = found.group(1) == null ? found.start() : found.end(1) - methodIn(requireNonNull(found.group(1)));
        return Optional.of(new StartLine(
                line.substring(0, start),
                line.substring(start, found.end()),
                line.substring(found.end()).strip()));
    }

    /** The last bytes of a packet's binary header may be capitals too. */
    private static int methodIn(String capitals) {
        return METHODS.stream()
                .filter(capitals::endsWith)
                .findFirst()
                .orElse(capitals)
                .length();
    }

    static boolean opens(String text) {
        return in(text).filter(start -> start.before.isBlank()).isPresent();
    }

    /** Another line of the same message, without the mark that the tool puts at the end of each. */
    String unmarked(String line) {
        String bare = line.stripTrailing();
        return bare.endsWith(after) ? bare.substring(0, bare.length() - after.length()) : bare;
    }
}
