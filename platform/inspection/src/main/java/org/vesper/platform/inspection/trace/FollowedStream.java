package org.vesper.platform.inspection.trace;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;

/** {@code tshark -z follow}, which puts each packet's length on a line before it, behind a tab for one direction. */
final class FollowedStream implements Listing {
    private static final int LINE_END = 2;

    @Override
    public boolean opens(String line) {
        return line.matches("Follow: (?:tcp|udp|tls),(?:ascii|utf-8)\\h*+");
    }

    @Override
    public void read(List<Line> block, Passages passages) {
        int heading = 0;
        int due = 0;
        for (int i = 1; i <= block.size(); i++) {
            // A line of a packet may be a number too. The CR of a last line that lacks its LF does not show.
            if (i == block.size() || (due <= 1 && block.get(i).text().matches("\\t?\\d{1,6}"))) {
                boolean back = block.get(heading).text().startsWith("\t");
                passages.resume(block.get(0).number() + (back ? " back" : " forth"), block.subList(heading + 1, i));
                heading = i;
                due = i == block.size()
                        ? 0
                        : Integer.parseInt(block.get(i).text().strip()) + LINE_END;
            } else {
                due -= block.get(i).text().getBytes(UTF_8).length + LINE_END;
            }
        }
    }
}
