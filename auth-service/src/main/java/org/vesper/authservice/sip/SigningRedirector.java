package org.vesper.authservice.sip;

import jakarta.inject.Singleton;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.vesper.authservice.call.CallSigning;
import org.vesper.authservice.call.ClaimChoice;
import org.vesper.platform.redirect.Redirector;
import org.vesper.platform.switches.KnownSwitch;
import org.vesper.platform.switches.SipConfig;
import org.vesper.sip.SipCall;
import org.vesper.sip.SipHeader;
import org.vesper.sip.SipMessage;
import org.vesper.sip.SipReply;
import org.vesper.stir.number.DiallingPlan;
import org.vesper.stir.passport.Direction;

/** Answers an INVITE with a 302 that carries its Identity headers. */
@Singleton
class SigningRedirector implements Redirector {
    private final CallSigning signers;
    private final SipCall.CallerOrder order;
    private final boolean headersInContact;

    SigningRedirector(CallSigning signers, SipConfig config) {
        this.signers = signers;
        this.order = config.callerOrder();
        this.headersInContact = config.headersInContact();
    }

    @Override
    public DiallingPlan diallingPlanOf(KnownSwitch from) {
        return signers.diallingPlanOf(from.party());
    }

    @Override
    public CompletionStage<SipReply> redirect(KnownSwitch from, SipMessage invite) {
        SipCall call = SipCall.of(invite, new SipCall.Dialect(order, diallingPlanOf(from)), Direction.FORWARD)
                .asDialled();
        SipSigning sip = new SipSigning(
                signers.forSwitch(from.party(), from.name()),
                from.conventions().mediaKeys() ? call : call.withoutMediaKeys(),
                ClaimChoice.VETTED,
                from.conventions().originationId());
        List<SipHeader> identities = sip.request(Direction.FORWARD).stream()
                .map(identity -> new SipHeader(SipCall.IDENTITY, identity))
                .toList();
        return CompletableFuture.completedFuture(SipReply.redirect(invite, identities, headersInContact));
    }
}
