package org.vesper.platform.capture;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Optional;

/**
 * One packet of a capture file.
 *
 * @param number from 1, as Wireshark counts
 * @param linkType says what comes before the IP header (<a href="https://www.tcpdump.org/linktypes.html">the list</a>)
 * @param content less than was sent, if the capture had a snapshot length
 */
record Frame(int number, Optional<Instant> time, int linkType, ByteBuffer content) {
    String place() {
        return "packet " + number;
    }

    static String unfinished(int number) {
        return "packet " + number + ": the file is cut short or damaged here, so the rest of it was not read";
    }
}
