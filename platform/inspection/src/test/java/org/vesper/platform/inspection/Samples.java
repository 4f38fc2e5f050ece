package org.vesper.platform.inspection;

import java.util.List;
import org.vesper.sip.SipCall;
import org.vesper.sip.SipMessage;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.passport.Direction;
import org.vesper.stir.verify.VerificationRequest;

/** Messages whose tokens have the right form, and signatures that nothing checks. */
final class Samples {
    static final String IDENTITY = identity("shaken");
    static final String INVITE = invite("1", "+12025550101");
    static final String OPTIONS = """
            OPTIONS sip:b.example SIP/2.0
            Via: SIP/2.0/UDP a.example;branch=z9hG4bK0
            From: <sip:ping@a.example>;tag=1
            To: <sip:b.example>
            Call-ID: ping
            Content-Length: 0

            """.replace("\n", "\r\n");

    private Samples() {}

    static String identity(String type) {
        return part("{'alg':'ES256','ppt':'" + type + "','typ':'passport','x5u':'https://certs.example/a.pem'}") + "."
                + part("{'dest':{'tn':['2155550131']},'iat':1798761600,'orig':{'tn':'2025550101'}}") + "."
                + "Ab-_".repeat(21) + "AA;info=<https://certs.example/a.pem>;alg=ES256;ppt=" + type;
    }

    private static String part(String json) {
        return Bytes.utf8(json.replace('\'', '"')).base64Url();
    }

    static String invite(String callId, String caller) {
        return """
                INVITE sip:+12155550131@b.example SIP/2.0
                Via: SIP/2.0/UDP a.example;branch=z9hG4bK1
                From: "Harbor Bank Inc." <sip:desk@a.example>;tag=1
                To: <sip:+12155550131@b.example>
                Call-ID: %s..
                CSeq: 1 INVITE
                Identity: %s
                P-Asserted-Identity: <sip:%s@a.example>
                Content-Type: application/sdp
                Content-Length: 60

                v=0
                m=audio 4000 RTP/AVP 0
                a=fingerprint:sha-256 4A:AD
                """.formatted(callId, IDENTITY, caller).replace("\n", "\r\n");
    }

    static Requests read(String text) {
        return Requests.read(text, null, null, SipCall.Dialect.USUAL);
    }

    static List<VerificationRequest> requestsIn(String text) {
        return read(text).calls().stream().map(FoundCall::request).toList();
    }

    /** What a service makes of the message. */
    static VerificationRequest fromWire(String message) {
        return SipCall.of(SipMessage.fromWire(Bytes.utf8(message)), SipCall.Dialect.USUAL, Direction.FORWARD)
                .toRequest()
                .build();
    }
}
