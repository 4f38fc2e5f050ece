package org.vesper.platform.inspection.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** {@code tcpdump -A}, which prints a character for each byte from the IP header on, and {@code tcpdump -v}. */
final class Tcpdump implements Listing {
    private static final Pattern HEADING =
            Pattern.compile("(?:\\d\\S*+ ++){1,3}(?:\\S++ ++(?:In|Out|[BMP]) ++)?IP6? (?:\\(|\\S++ > )");
    private static final Pattern ENDS = Pattern.compile("(?<!\\S)(\\S++) > (\\S+?):(?!\\S)");
    private static final Pattern LATER_FRAGMENT =
            Pattern.compile(": +(?:ip-proto-17|udp)\\h*+$|frag \\((?:0x\\p{XDigit}++:)?[1-9]");
    private static final Pattern PORT = Pattern.compile("\\.[^.]++$");
    private static final int IPV4_HEADER = 20;
    private static final int IPV6_HEADER = 40;
    private static final int IPV6_FRAGMENT_HEADER = 8;
    private static final int TCP_HEADER = 20;
    private static final int TCP_TIMESTAMPS = 12;

    @Override
    public boolean opens(String line) {
        return HEADING.matcher(line).lookingAt();
    }

    @Override
    public void read(List<Line> block, Passages passages) {
        // With -v the addresses of IPv4 are on a second line.
        int headingLines = block.size() == 1 || block.get(0).text().contains(" > ") ? 1 : 2;
        String heading = text(block.subList(0, headingLines), " ");
        List<Line> rest = block.subList(headingLines, block.size());
        // With both -v and -A, the decoded lines come first and may stop early.
        int decoded = (int) rest.stream()
                .takeWhile(line -> line.text().startsWith("\t") || line.isBlank())
                .count();
        List<Line> dump = rest.subList(decoded, rest.size());
        Matcher ends = ENDS.matcher(heading);
        if (dump.isEmpty() || !dump.get(0).text().matches("[E`-o].*+") || !ends.find()) {
            // A row of -X would pass for a header.
            passages.add(block.stream()
                    .filter(line -> !line.text().strip().startsWith("0x"))
                    .toList());
            return;
        }
        boolean ipv6 = heading.contains("IP6 ");
        boolean tcp = heading.contains("Flags [");
        boolean laterFragment = LATER_FRAGMENT.matcher(heading).find();
        boolean portless = laterFragment || heading.contains("frag (");
        String flow =
                tcp || portless ? ends.group(1) + " " + ends.group(2) : host(ends.group(1)) + " " + host(ends.group(2));
        int headers = (ipv6 ? IPV6_HEADER : IPV4_HEADER)
                + (tcp ? TCP_HEADER + (heading.contains("options [") ? TCP_TIMESTAMPS : 0) : 0)
                + (ipv6 && portless ? IPV6_FRAGMENT_HEADER : 0);
        String bytes = text(dump, "\n");
        Optional<Integer> start = StartLine.in(bytes).map(line -> line.before().length());
        boolean mayResume = (tcp && !heading.stripTrailing().endsWith("length 0")) || laterFragment;
        if (start.isPresent() && (!mayResume || start.get() <= headers)) {
            passages.begin(flow, from(start.get(), dump));
        } else if (mayResume) {
            passages.resume(flow, from(headers, dump));
        } else {
            passages.add(block);
        }
    }

    private static String host(String address) {
        return PORT.matcher(address).replaceFirst("");
    }

    private static String text(List<Line> lines, String separator) {
        return lines.stream().map(Line::text).collect(Collectors.joining(separator));
    }

    /** A byte of a header that happens to be an LF starts a new line. */
    private static List<Line> from(int offset, List<Line> dump) {
        List<Line> payload = new ArrayList<>();
        int skip = offset;
        for (Line line : dump) {
            if (skip <= line.text().length()) {
                payload.add(line.with(line.text().substring(skip)));
            }
            skip = Math.max(0, skip - line.text().length() - 1);
        }
        return payload;
    }
}
