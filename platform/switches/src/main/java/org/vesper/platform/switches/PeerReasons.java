package org.vesper.platform.switches;

import org.jboss.logging.Logger;
import org.vesper.sip.Marks;
import org.vesper.sip.SipHeader;
import org.vesper.sip.SipMessage;

/** A peer's Reason is the only news that our tokens fail there, so it is logged before it is removed (RFC 9410 section 7). */
public final class PeerReasons {
    private static final Logger LOG = Logger.getLogger(PeerReasons.class);
    private static final int LONGEST = 500;

    private PeerReasons() {}

    public static void log(String party, SipMessage message) {
        String reasons = String.join(", ", Marks.stirReasons(message));
        if (!reasons.isEmpty()) {
            LOG.info("A peer of " + party + " reports " + shown(reasons) + " for the Call-ID "
                    + shown(String.join(", ", message.values("Call-ID"))));
        }
    }

    private static String shown(String text) {
        return SipHeader.quote(text.substring(0, Math.min(text.length(), LONGEST)));
    }
}
