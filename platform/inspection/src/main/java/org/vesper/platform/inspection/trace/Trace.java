package org.vesper.platform.inspection.trace;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.vesper.stir.encoding.Bytes;

/**
 * The SIP messages in a log, a listing or a capture, in the order in which they began.
 *
 * @param faults each place at which a call may have been lost, with the cause
 */
public record Trace(List<Message> messages, List<String> faults) {
    /**
     * One message, without what the tool put around it.
     *
     * @param place where a person finds it, such as "line 12" or "packet 7"
     * @param fault why its headers cannot be relied on; the content is then as much of them as could be read
     */
    public record Message(String place, Optional<Instant> captured, Bytes content, Optional<String> fault) {}

    public boolean isEmpty() {
        return messages.isEmpty() && faults.isEmpty();
    }
}
