package org.vesper.verifyservice.sip;

import jakarta.inject.Singleton;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.stream.Stream;
import org.vesper.platform.redirect.Redirector;
import org.vesper.platform.switches.Conventions;
import org.vesper.platform.switches.KnownSwitch;
import org.vesper.platform.switches.SipConfig;
import org.vesper.sip.SipCall;
import org.vesper.sip.SipHeader;
import org.vesper.sip.SipMessage;
import org.vesper.sip.SipReply;
import org.vesper.stir.number.DiallingPlan;
import org.vesper.stir.passport.Direction;
import org.vesper.verifyservice.call.RelyingSwitch;
import org.vesper.verifyservice.call.Verification;

/** Answers an INVITE with its verdict: a 302 that carries the marks, or the rejection. */
@Singleton
class VerifyingRedirector implements Redirector {
    private final Verification verification;
    private final SipCall.Dialect dialect;
    private final boolean headersInContact;

    VerifyingRedirector(Verification verification, SipConfig config) {
        this.verification = verification;
        this.dialect = new SipCall.Dialect(config.callerOrder(), verification.diallingPlan());
        this.headersInContact = config.headersInContact();
    }

    @Override
    public DiallingPlan diallingPlanOf(KnownSwitch from) {
        return dialect.plan();
    }

    @Override
    public CompletionStage<SipReply> redirect(KnownSwitch from, SipMessage invite) {
        Conventions conventions = from.conventions();
        SipCall whole = SipCall.of(invite, dialect, Direction.FORWARD);
        SipCall call = conventions.mediaKeys() ? whole : whole.withoutMediaKeys();
        Marking.Style style = new Marking.Style(conventions.verstat(), conventions.pHeaders());
        return verification
                .verify(
                        new RelyingSwitch(from.party(), conventions),
                        call.toRequest().build())
                .thenApply(verdict -> {
                    Marking marking = new Marking(call, Direction.FORWARD, verdict, style);
                    SipVerdict outcome = SipVerdict.of(call, marking, verdict, conventions.onFailure());
                    if (outcome.reject() != null) {
                        return new SipReply(outcome.reject(), outcome.reply());
                    }
                    // A response must repeat From as it came, so the verdict travels in P-Asserted-Identity alone.
                    // That is given even where the INVITE had the very same.
                    List<SipHeader> marks = Stream.concat(
                                    marking.assertedIdentities().stream()
                                            .map(value -> new SipHeader(SipCall.ASSERTED_IDENTITY, value)),
                                    marking.newHeaders().stream())
                            .toList();
                    SipReply redirect = SipReply.redirect(invite, marks, headersInContact);
                    return new SipReply(
                            redirect.status(),
                            Stream.concat(redirect.headers().stream(), outcome.reply().stream())
                                    .toList());
                });
    }
}
