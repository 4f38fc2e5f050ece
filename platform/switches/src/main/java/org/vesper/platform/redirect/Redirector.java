package org.vesper.platform.redirect;

import java.util.concurrent.CompletionStage;
import org.vesper.platform.sip.SipMessage;
import org.vesper.platform.sip.SipReply;
import org.vesper.platform.switches.KnownSwitch;

/** What one service makes of an INVITE that comes to its SIP listener. It must not block. */
public interface Redirector {
    CompletionStage<SipReply> redirect(KnownSwitch from, SipMessage invite);
}
