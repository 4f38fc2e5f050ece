package org.vesper.platform.inspection.trace;

import java.util.List;

/** The layout in which one tool prints packets. */
sealed interface Listing permits FollowedStream, Ngrep, Tcpdump, WiresharkTree {
    /** Whether the tool starts a packet with this line, which comes without its indent and quote marks. */
    boolean opens(String line);

    /** The block runs from such a line to the next, so it may end with text that the tool did not write. */
    void read(List<Line> block, Passages passages);
}
