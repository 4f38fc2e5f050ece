package org.vesper.platform.inspection.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vesper.stir.encoding.Bytes;

/**
 * A start line, and the lines from it to the next one without their margin. A log's other entries may follow the message.
 *
 * @param length how many lines of the passage it takes
 */
record Excerpt(int number, StartLine start, List<Line> lines, Head head, int length) {
    private static final Pattern OF_EVERY_MESSAGE =
            Pattern.compile("(?i)(?<![\\w-])(?:via|from|to|call-id|cseq|identity)\\h?:|^[vftiy]\\h?:");
    private static final Pattern SDP_LINE = Pattern.compile("\\h*+[a-z]=");
    private static final Pattern OTHER_THAN_SDP = Pattern.compile("(?i)(?:content-type|c):\\h*+(?!application/sdp)");

    /** The passage begins with the start line. */
    static Excerpt of(StartLine start, List<Line> passage) {
        // A program that takes CR and LF for a line end each leaves an empty line after every line.
        boolean doubled = passage.size() > 2
                && passage.get(1).isBlank()
                && Head.isHeader(passage.get(2).text().strip());
        int next = doubled ? 2 : 1;
        Margin margin = Margin.shared(
                start.before(), next < passage.size() ? passage.get(next).text() : "");
        List<Line> lines = new ArrayList<>();
        boolean inHead = true;
        boolean isMessage = false;
        int first = next;
        for (; next < passage.size(); next++) {
            Line line = passage.get(next);
            Optional<String> own = margin.strip(line.text()).map(start::unmarked);
            // A header may quote a start line. Stopping there would hide the headers after it.
            boolean quoting = inHead && isMessage && own.filter(Head::isHeader).isPresent();
            if (!quoting && StartLine.in(line.text()).isPresent()) {
                break;
            }
            if (own.isPresent() && !(doubled && line.isBlank() && (next - first) % 2 == 1)) {
                lines.add(line.with(own.get()));
                inHead &= !own.get().isBlank();
                isMessage |= inHead && OF_EVERY_MESSAGE.matcher(own.get()).find();
            }
        }
        return new Excerpt(passage.get(0).number(), start, lines, Head.of(lines), next);
    }

    /** A log, or a tool's summary of a packet, may give a start line alone. */
    boolean isMention() {
        return !(start.before().isBlank() && !head.headers().isEmpty())
                && lines.stream()
                        .takeWhile(line -> !line.isBlank())
                        .noneMatch(line -> OF_EVERY_MESSAGE.matcher(line.text()).find());
    }

    Trace.Message message() {
        String text = Stream.of(
                        Stream.of(start.text()),
                        head.headers().stream(),
                        head.ended() ? Stream.concat(Stream.of(""), body()) : Stream.<String>empty())
                .flatMap(part -> part)
                .collect(Collectors.joining("\r\n", "", "\r\n"));
        return new Trace.Message("line " + number, Optional.empty(), Bytes.utf8(text), head.fault());
    }

    /** Content-Length cannot say where it ends, because people mask addresses and tools drop CRs. */
    private Stream<String> body() {
        Stream<String> rest = lines.stream().skip(head.length()).map(Line::text).dropWhile(String::isBlank);
        return head.headers().stream()
                        .anyMatch(header -> OTHER_THAN_SDP.matcher(header).lookingAt())
                ? rest
                : rest.takeWhile(line -> SDP_LINE.matcher(line).lookingAt());
    }
}
