package org.vesper.platform.inspection.trace;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The stretches of a trace that no message runs across. An INVITE with an Identity header seldom fits in one packet. */
final class Passages {
    private final List<List<Line>> passages = new ArrayList<>();
    private final Map<String, List<Line>> latestOfFlow = new HashMap<>();

    void add(List<Line> lines) {
        passages.add(lines);
    }

    /** The payload of a packet that starts a message. Later packets of its flow may go on with it. */
    void begin(String flow, List<Line> payload) {
        List<Line> passage = new ArrayList<>(payload);
        passages.add(passage);
        latestOfFlow.put(flow, passage);
    }

    /** The payload of a TCP segment or an IP fragment, which starts wherever the one before it stopped. */
    void resume(String flow, List<Line> payload) {
        List<Line> passage = latestOfFlow.get(flow);
        if (payload.isEmpty()) {
            return;
        } else if (passage == null
                || passage.isEmpty()
                || StartLine.opens(payload.get(0).text())) {
            begin(flow, payload);
            return;
        }
        Line last = passage.remove(passage.size() - 1);
        passage.add(last.with(last.text() + payload.get(0).text()));
        passage.addAll(payload.subList(1, payload.size()));
    }

    /** A message on one line is a passage of its own, so that the next entry of a log is never taken for its end. */
    List<List<Line>> unfolded() {
        List<List<Line>> all = new ArrayList<>();
        for (List<Line> passage : passages) {
            int from = 0;
            boolean inHead = false;
            for (int i = 0; i < passage.size(); i++) {
                String text = passage.get(i).text();
                // A header may quote such a line. Cutting there would hide the headers after it.
                inHead &= Head.isHeader(text.strip());
                List<Line> message =
                        inHead ? List.of() : Escapes.unfold(passage.get(i)).orElse(List.of());
                inHead |= message.isEmpty() && StartLine.opens(text);
                if (!message.isEmpty()) {
                    all.add(passage.subList(from, i));
                    all.add(message);
                    from = i + 1;
                }
            }
            all.add(passage.subList(from, passage.size()));
        }
        return all;
    }
}
