package org.vesper.verifyservice.sip;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.vesper.sip.NameAddress;
import org.vesper.sip.SipHeader;
import org.vesper.stir.constraint.ClaimName;
import org.vesper.stir.constraint.ClaimName.Member;
import org.vesper.stir.encoding.DeterministicJson;
import org.vesper.verifyservice.call.VettedData;

/** Vetted data as the Call-Info headers of RFC 9796. */
final class CallInfo {
    private static final String VERIFIED = "verified=\"true\"";
    private static final String JCARD = "purpose=jcard";
    private static final String NO_URI = "data:";

    private CallInfo() {}

    static List<String> of(VettedData data) {
        List<NameAddress> headers = new ArrayList<>();
        link(data, Member.ICN, "purpose=icon").ifPresent(headers::add);
        link(data, Member.JCL, JCARD)
                .or(() -> data.member(ClaimName.RCD, Member.JCD)
                        .map(card -> NameAddress.of(
                                "data:application/json;base64,"
                                        + DeterministicJson.bytes(card).base64(),
                                JCARD,
                                VERIFIED)))
                .ifPresent(headers::add);
        boolean named = data.name().isPresent();
        // With no URI, the mark also says that the display name is verified (section 7). A reason alone has none.
        data.claim(ClaimName.CRN)
                .map(reason -> "call-reason=" + SipHeader.quote(reason.asText()))
                .ifPresent(reason -> headers.add(
                        named
                                ? NameAddress.of(NO_URI, JCARD, reason, VERIFIED)
                                : NameAddress.of(NO_URI, JCARD, reason)));
        if (named) {
            headers.add(NameAddress.of(NO_URI, JCARD, VERIFIED));
        }
        return headers.stream().map(NameAddress::toString).toList();
    }

    /** The content is not fetched on the call path. Its digest goes along, for the phone to check. */
    private static Optional<NameAddress> link(VettedData data, String member, String purpose) {
        return data.member(ClaimName.RCD, member)
                .map(uri -> data.member(ClaimName.RCDI, "/" + member)
                        .map(digest -> NameAddress.of(
                                uri.asText(), purpose, VERIFIED, "integrity=" + SipHeader.quote(digest.asText())))
                        .orElseGet(() -> NameAddress.of(uri.asText(), purpose, VERIFIED)));
    }
}
