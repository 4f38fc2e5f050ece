package org.vesper.platform.inspection.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Wireshark's packet details, as it exports or copies them and as {@code tshark -V} prints them. */
final class WiresharkTree implements Listing {
    private static final Pattern START = Pattern.compile("(?:Request|Status)-Line: ");
    private static final Pattern END = Pattern.compile("Frame \\d++:|Session Initiation Protocol|No\\.\\h");
    private static final Pattern SDP_FIELD = Pattern.compile("\\(([a-z])\\): (.*+)");

    @Override
    public boolean opens(String line) {
        return START.matcher(line).lookingAt() && StartLine.in(line).isPresent();
    }

    /** Indents are not relied on, since a paste may lose them. A header's own fields pass as headers that nobody reads. */
    @Override
    public void read(List<Line> block, Passages passages) {
        List<Line> message = new ArrayList<>();
        message.add(block.get(0).with(START.matcher(block.get(0).text()).replaceFirst("")));
        List<Line> details = block.stream()
                .skip(1)
                .map(line -> line.with(line.text().strip()))
                .takeWhile(line -> !line.isBlank() && !END.matcher(line.text()).lookingAt())
                .takeWhile(line -> !StartLine.opens(line.text()))
                .toList();
        boolean inBody = false;
        for (Line line : details) {
            Matcher field = SDP_FIELD.matcher(line.text());
            if (line.text().equals("Message Body")) {
                inBody = true;
                message.add(line.with(""));
            } else if (inBody && field.find()) {
                message.add(line.with(field.group(1) + "=" + field.group(2)));
            } else if (!inBody && Head.isHeader(line.text()) && !isContentType(line.text())) {
                message.add(line.with(line.text().replace("\\r\\n", " ").replace("\\t", " ")));
            }
        }
        message.add(block.get(0).with(""));
        passages.add(message);
        passages.add(block.subList(1 + details.size(), block.size()));
    }

    /** Of a multipart body only the SDP is rebuilt, which the message's own type would contradict. */
    private static boolean isContentType(String header) {
        String lower = header.toLowerCase(Locale.ROOT);
        return lower.startsWith("content-type:") || lower.startsWith("c:");
    }
}
