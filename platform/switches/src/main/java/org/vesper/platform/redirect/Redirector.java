package org.vesper.platform.redirect;

import java.util.concurrent.CompletionStage;
import org.vesper.platform.switches.KnownSwitch;
import org.vesper.sip.SipMessage;
import org.vesper.sip.SipReply;
import org.vesper.stir.number.DiallingPlan;

/** What one service makes of an INVITE that comes to its SIP listener. It must not block. */
public interface Redirector {
    CompletionStage<SipReply> redirect(KnownSwitch from, SipMessage invite);

    /** By which that switch's numbers are read. */
    DiallingPlan diallingPlanOf(KnownSwitch from);
}
