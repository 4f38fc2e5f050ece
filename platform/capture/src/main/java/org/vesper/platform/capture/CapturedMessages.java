package org.vesper.platform.capture;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vesper.platform.inspection.trace.StartLine;
import org.vesper.platform.inspection.trace.Trace;
import org.vesper.stir.encoding.Bytes;

/** Cuts the bytes of datagrams and streams into SIP messages. Unlike a listener, it may start in the middle of one. */
final class CapturedMessages {
    private static final Pattern END_OF_HEAD = Pattern.compile("\\n\\r?\\n");
    private static final Pattern LENGTH = Pattern.compile("(?i)\\n(?:content-length|l)\\h*+:\\s*+(\\d{1,9})");
    private static final String LOST = "A filter on ports drops all but the first IP fragment,"
            + " and a snapshot length cuts packets. Capture by host, with -s 0";

    private record Numbered(int frame, Trace.Message message) {}

    private final List<Numbered> messages = new ArrayList<>();
    private final List<String> faults = new ArrayList<>();

    /**
     * Lines that start no message are passed over, and with them the headers of a tunnel.
     *
     * @param stream whether only Content-Length tells where a message ends (RFC 3261 section 18.3)
     * @return whether the run holds a message
     */
    boolean read(Pieces.Run run, int from, boolean stream) {
        String bytes = run.bytes();
        int before = messages.size();
        int at = bytes.contains("/2.0") || bytes.contains("Identity:") ? from : bytes.length();
        while (at < bytes.length()) {
            int lineEnd = bytes.indexOf('\n', at) < 0 ? bytes.length() : bytes.indexOf('\n', at);
            String line = bytes.substring(at, lineEnd);
            Optional<StartLine> start = StartLine.in(line);
            if (start.isEmpty() && line.startsWith("Identity:")) {
                fault(run.frameAt(at).place() + ": the capture lacks the start of a signed SIP message");
            }
            at = start.isPresent() ? message(run, at + start.get().before().length(), stream) : lineEnd + 1;
        }
        return messages.size() > before;
    }

    /** Gives the index after the message. */
    private int message(Pieces.Run run, int start, boolean stream) {
        String bytes = run.bytes();
        Matcher head = END_OF_HEAD.matcher(bytes);
        if (!head.find(start)) {
            add(
                    run,
                    start,
                    bytes.length(),
                    Optional.of("the capture lacks the end of the SIP message, which is cut short" + " after "
                            + (bytes.length() - start) + " bytes. " + LOST));
            return bytes.length();
        }
        Matcher length = LENGTH.matcher(bytes).region(start, head.end());
        int left = bytes.length() - head.end();
        int stated = length.find() ? Integer.parseInt(length.group(1)) : stream ? 0 : left;
        // Part of an SDP would contradict the token's media keys. Without a body they are not compared.
        int end = head.end() + (stated <= left ? stated : 0);
        add(run, start, end, Optional.empty());
        return end;
    }

    private void add(Pieces.Run run, int start, int end, Optional<String> fault) {
        Frame frame = run.frameAt(start);
        Bytes content = Bytes.of(run.bytes().substring(start, end).getBytes(ISO_8859_1));
        messages.add(new Numbered(frame.number(), new Trace.Message(frame.place(), frame.time(), content, fault)));
    }

    void fault(String fault) {
        faults.add(fault);
    }

    Trace trace() {
        return new Trace(
                messages.stream()
                        .sorted(Comparator.comparing(Numbered::frame))
                        .map(Numbered::message)
                        .toList(),
                faults);
    }
}
