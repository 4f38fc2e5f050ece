package org.vesper.platform.inspection.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** ngrep's layouts: wrapped at the terminal's width, {@code -W byline} and {@code -W single}. */
final class Ngrep implements Listing {
    private static final Pattern HEADING =
            Pattern.compile("#*+(?<protocol>[UT])(?: \\S++){0,3}? (?<from>\\S++) -> (?<to>\\S++)"
                    + "(?: \\[[A-Z]*+])?(?: \\+?\\d++@(?<offset>\\d++):\\d++\\+?)?(?: #\\d++)?(?: (?<payload>.*+))?");
    private static final Pattern PORT = Pattern.compile(":\\d++$");
    private static final String INDENT = "  ";

    /** Ethernet fills up a bare acknowledgement with six bytes. */
    private static final String PADDING = "......";

    /** A paste loses the spaces at the end of a wrapped line. */
    private static final int LOST_SPACES = 8;

    @Override
    public boolean opens(String line) {
        return HEADING.matcher(line).matches();
    }

    @Override
    public void read(List<Line> block, Passages passages) {
        Matcher heading = HEADING.matcher(block.get(0).text());
        if (!heading.matches()) {
            throw new IllegalArgumentException("not a packet of ngrep");
        }
        List<Line> lines = block.subList(1, block.size());
        List<Line> payload;
        int wrapped = wrappedLines(lines);
        if (heading.group("payload") != null && !heading.group("payload").isBlank()) {
            payload = List.of(block.get(0).with(heading.group("payload")));
            passages.add(lines);
        } else if (wrapped > 0) {
            payload = List.of(unwrap(lines.subList(0, wrapped)));
            passages.add(lines.subList(wrapped, lines.size()));
        } else {
            payload = withoutCounter(lines);
        }
        String from = heading.group("from");
        String to = heading.group("to");
        // Only the first fragment of a datagram has the ports.
        if (heading.group("offset") != null && !heading.group("offset").equals("0")) {
            passages.resume(from + " " + to, payload);
        } else if (heading.group("protocol").equals("T")) {
            boolean empty = payload.size() == 1 && payload.get(0).text().equals(PADDING);
            passages.resume("TCP " + from + " " + to, empty ? List.of() : payload);
        } else if (!payload.isEmpty() && StartLine.opens(payload.get(0).text())) {
            passages.begin(host(from) + " " + host(to), payload);
        } else {
            passages.add(payload);
        }
    }

    private static String host(String address) {
        return PORT.matcher(address).replaceFirst("");
    }

    private static int wrappedLines(List<Line> lines) {
        List<Line> indented =
                lines.stream().takeWhile(line -> line.text().startsWith(INDENT)).toList();
        int width = widthOf(indented);
        boolean even = indented.stream()
                .limit(Math.max(0, indented.size() - 1))
                .allMatch(line -> line.text().length() >= width - LOST_SPACES);
        return even ? indented.size() : 0;
    }

    private static Line unwrap(List<Line> lines) {
        int width = widthOf(lines);
        return lines.get(0)
                .with(lines.stream()
                        .map(line -> line.text().substring(INDENT.length())
                                + " ".repeat(width - line.text().length()))
                        .collect(Collectors.joining())
                        .stripTrailing());
    }

    private static int widthOf(List<Line> lines) {
        return lines.stream().mapToInt(line -> line.text().length()).max().orElse(0);
    }

    /** Between two packets is a line with a hash sign for each packet seen, which {@code -q} leaves empty. */
    private static List<Line> withoutCounter(List<Line> lines) {
        List<Line> payload = new ArrayList<>(lines);
        if (!payload.isEmpty() && payload.get(payload.size() - 1).text().matches("#*+\\h*+")) {
            payload.remove(payload.size() - 1);
        }
        return payload;
    }
}
