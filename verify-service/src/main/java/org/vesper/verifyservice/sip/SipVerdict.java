package org.vesper.verifyservice.sip;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.switches.OnFailure;
import org.vesper.sip.HeaderChanges;
import org.vesper.sip.SipCall;
import org.vesper.sip.SipHeader;
import org.vesper.sip.SipStatus;
import org.vesper.stir.verify.Verdict;

/**
 * What a switch does with a message.
 *
 * @param orig the caller as it was read, for the switch to give again within the dialog; likewise {@code dest}
 * @param reject the response with which to end a request, if the policy is not to let it through
 * @param reply the Reason headers for the next response toward the signer, which may be that one
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record SipVerdict(
        String orig,
        String dest,
        List<String> remove,
        List<SipHeader> add,
        @Nullable SipStatus reject,
        List<SipHeader> reply,
        Verdict verdict) {
    static SipVerdict of(SipCall call, Marking marking, Verdict verdict, OnFailure policy) {
        HeaderChanges changes = marking.changes();
        boolean request = !call.message().isResponse();
        List<SipHeader> reasons = request ? marking.reasons() : List.of();
        Integer code = verdict.sipCode();
        boolean rejected = request
                && !call.plan().isEmergency(call.dest())
                && (policy == OnFailure.REQUIRE || (policy == OnFailure.REJECT && !reasons.isEmpty()));
        return new SipVerdict(
                call.shown(call.orig()),
                verdict.connected() == null ? call.shown(call.dest()) : "+" + verdict.connected(),
                changes.remove(),
                changes.add(),
                rejected && code != null ? SipStatus.of(code) : null,
                reasons,
                verdict);
    }
}
