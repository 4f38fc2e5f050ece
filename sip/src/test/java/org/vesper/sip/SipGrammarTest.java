package org.vesper.sip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.passport.Direction;

/** Spellings that are rare, and that the grammar of RFC 3261 section 25 allows all the same. */
class SipGrammarTest {
    private static final String FROM = "From: <sip:+12025550101@a.example>;tag=1";
    private static final String INVITE = """
            INVITE sip:+12155550131@b.example SIP/2.0
            Via: SIP/2.0/UDP a.example;branch=z9hG4bK1
            From: <sip:+12025550101@a.example>;tag=1
            To: <sip:+12155550131@b.example>
            Call-ID: 1
            CSeq: 1 INVITE
            Content-Type: application/sdp
            Content-Length: 29

            a=fingerprint:sha-256 4A:AD
            """;

    private static SipMessage changed(String usual, String rare) {
        assertThat(INVITE).contains(usual);
        return SipMessage.fromWire(Bytes.utf8(INVITE.replace(usual, rare).replace("\n", "\r\n")));
    }

    static Stream<Arguments> spellings() {
        return Stream.of(
                Arguments.of("example SIP/2.0", "example sip/2.0"),
                Arguments.of("INVITE sip", "x-Ring_2.0!%*+`'~ sip"),
                Arguments.of("Content-Length: 29", "l\t : 000000000000029"),
                Arguments.of("application/sdp", "Application / SDP ; x = \"a;b\""),
                Arguments.of("SIP/2.0/UDP a.example;", "SIP /\n 2.0 / UNKNOWN\n\ta.example : 5070 ; "),
                Arguments.of("Call-ID: 1", "i: <\"a'(b)\\[]?{}@:/\nSubject:\nX-!%*~: \u00e9\u2028"),
                Arguments.of(FROM, "fROM :\n sip:+12025550101@a.example\n ;\n tag = 1"),
                Arguments.of(FROM, "f: Harbor~Bank 2+<sip:%2B1202555%30101@a.example>;x=\"<,>\";tag=1"),
                Arguments.of(FROM, "From: \"\\\0\\\7 \\\\\\\" <sip:a>\"<sip:+12025550101:secret@[2001:db8::1]>;tag=1"),
                Arguments.of("To: <sip:+12155550131@b.example>", "To: urn:isbn:0000000000"));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("spellings")
    void theCallIsReadAndAnswered(String usual, String rare) {
        SipMessage message = changed(usual, rare);
        SipCall call = SipCall.of(message, SipCall.Dialect.USUAL, Direction.FORWARD);

        assertThat(call.orig().number()).isEqualTo("12025550101");
        assertThat(call.dest().number()).isEqualTo("12155550131");
        assertThat(call.fingerprints()).containsExactly("sha-256 4A:AD");
        assertThat(message.contentLength()).hasValue(29);
        assertThat(Marks.removal(message)).isEqualTo(HeaderChanges.NONE);
        assertThat(SipMessage.fromWire(
                                SipReply.redirect(message, List.of(), false).to(message, "192.0.2.1", 5060))
                        .only("From"))
                .isEqualTo(message.only("From"));
    }

    @Test
    void aQuestionMarkInTheUserPartStartsNoHeaders() {
        SipMessage message = changed("INVITE sip:+12155550131@b.example", "INVITE sip:who?me@b.example?Subject=x");

        assertThat(SipReply.redirect(message, List.of(), false).headers())
                .containsExactly(new SipHeader("Contact", "<sip:who?me@b.example>"));
    }

    @Test
    void aNulIsAllowedOnlyAsAQuotedPair() {
        for (String name : List.of("\"\0\"", "\"\\\\\0\"", "\\\0")) {
            assertThatThrownBy(() -> changed("From: ", "From: " + name)).hasMessageContaining("NUL");
        }
    }
}
