package org.vesper.platform.inspection.trace;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the SIP messages in what engineers copy from a switch's log or from a tool that prints packets. */
public final class TextTrace {
    private static final List<Listing> LISTINGS =
            List.of(new Ngrep(), new Tcpdump(), new WiresharkTree(), new FollowedStream());
    private static final Pattern COLOUR = Pattern.compile("\\e\\[[\\d;]*+[mK]");
    private static final Pattern QUOTE_MARKS = Pattern.compile("[\\h>|]*+");
    private static final Pattern TOKEN = Pattern.compile("(?i:(?<![\\w-])Identity):\\h*+(ey[\\w-][\\w.-]*+)");

    private TextTrace() {}

    /** It is empty if the text has no SIP start line. */
    public static Trace read(String text) {
        List<Excerpt> excerpts = new ArrayList<>();
        List<List<Line>> passages = passages(lines(text));
        for (List<Line> passage : passages) {
            int at = 0;
            while (at < passage.size()) {
                List<Line> rest = passage.subList(at, passage.size());
                Optional<Excerpt> excerpt = StartLine.in(rest.get(0).text()).map(start -> Excerpt.of(start, rest));
                excerpt.ifPresent(excerpts::add);
                at += excerpt.map(Excerpt::length).orElse(1);
            }
        }
        excerpts.sort(Comparator.comparing(Excerpt::number));
        List<Excerpt> messages =
                excerpts.stream().filter(excerpt -> !excerpt.isMention()).toList();
        if (messages.isEmpty()) {
            return new Trace(
                    List.of(),
                    excerpts.stream()
                            .limit(1)
                            .map(excerpt -> "line " + excerpt.number()
                                    + ": the first line of a SIP message has no headers"
                                    + " after it. Print whole packets as text, as tcpdump -A and ngrep -W byline do")
                            .toList());
        }
        return new Trace(
                messages.stream().map(Excerpt::message).toList(),
                Stream.concat(headless(excerpts), strayTokens(passages, messages))
                        .toList());
    }

    private static List<Line> lines(String text) {
        List<String> lines = COLOUR.matcher(text)
                .replaceAll("")
                .replace("\r\r\n", "\n")
                .replace('\u00a0', ' ')
                .lines()
                .toList();
        return IntStream.range(0, lines.size())
                .mapToObj(i -> new Line(i + 1, lines.get(i)))
                .toList();
    }

    private static List<List<Line>> passages(List<Line> lines) {
        Passages passages = new Passages();
        int[] openings = IntStream.concat(
                        IntStream.range(0, lines.size())
                                .filter(i -> listingOf(lines.get(i)).isPresent()),
                        IntStream.of(lines.size()))
                .toArray();
        passages.add(lines.subList(0, openings[0]));
        for (int i = 1; i < openings.length; i++) {
            List<Line> block = lines.subList(openings[i - 1], openings[i]);
            Margin margin = Margin.of(quoteMarks(block.get(0)));
            listingOf(block.get(0))
                    .orElseThrow()
                    .read(
                            block.stream()
                                    .map(line ->
                                            line.with(margin.strip(line.text()).orElseThrow()))
                                    .toList(),
                            passages);
        }
        return passages.unfolded();
    }

    private static Optional<Listing> listingOf(Line line) {
        String text = line.text().substring(quoteMarks(line).length());
        return LISTINGS.stream().filter(listing -> listing.opens(text)).findFirst();
    }

    private static String quoteMarks(Line line) {
        Matcher marks = QUOTE_MARKS.matcher(line.text());
        return marks.lookingAt() ? marks.group() : "";
    }

    private static Stream<String> headless(List<Excerpt> excerpts) {
        return excerpts.stream()
                .filter(excerpt -> excerpt.isMention()
                        && excerpt.start().before().isBlank()
                        && excerpt.start().text().startsWith("INVITE "))
                .map(excerpt -> "line " + excerpt.number() + ": the INVITE is cut short after its first line");
    }

    /** A call in a layout that is not understood must not go unmentioned. A log may also repeat a header that was read. */
    private static Stream<String> strayTokens(List<List<Line>> passages, List<Excerpt> messages) {
        NavigableSet<String> read = messages.stream()
                .flatMap(message -> Stream.concat(
                        message.head().headers().stream(),
                        message.head().fault().stream()
                                .flatMap(fault -> message.lines().stream().map(Line::text))))
                .flatMap(TextTrace::tokens)
                .collect(Collectors.toCollection(TreeSet::new));
        return passages.stream()
                .flatMap(List::stream)
                .filter(line -> tokens(line.text())
                        .anyMatch(token -> !String.valueOf(read.ceiling(token)).startsWith(token)))
                .map(
                        line -> "line " + line.number()
                                + ": the Identity header is in no SIP message. The start of its message is missing, or an empty line comes before it");
    }

    private static Stream<String> tokens(String line) {
        return TOKEN.matcher(line).results().map(token -> token.group(1));
    }
}
