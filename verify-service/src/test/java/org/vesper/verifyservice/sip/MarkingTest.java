package org.vesper.verifyservice.sip;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vesper.platform.switches.VerstatStyle;
import org.vesper.sip.SipCall;
import org.vesper.sip.SipHeader;
import org.vesper.sip.SipMessage;
import org.vesper.stir.certificate.Profile;
import org.vesper.stir.constraint.ClaimVerdict;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.passport.Direction;
import org.vesper.stir.verify.PassportVerdict;
import org.vesper.stir.verify.Verdict;
import org.vesper.stir.verify.Verstat;

class MarkingTest {
    private static final String FROM = "From: \"Tax Office\" <tel:+12025550101>;tag=1";
    private static final String NAME_MARK = "Call-Info: <data:>;purpose=jcard;verified=\"true\"";

    private static ClaimVerdict claim(ClaimVerdict.Status status, Object value) {
        return new ClaimVerdict(status, null, Json.tree(value));
    }

    private static ClaimVerdict vetted(Object value) {
        return claim(ClaimVerdict.Status.VETTED, value);
    }

    private static List<String> added(Map<String, ClaimVerdict> claims, String... headers) {
        SipMessage message = SipMessage.fromWire(Bytes.utf8(
                "INVITE tel:+12155550131 SIP/2.0\nTo: <tel:+12155550131>\n" + String.join("\n", headers) + "\n\n"));
        PassportVerdict passport = new PassportVerdict(
                PassportVerdict.Status.VALID,
                "rcd",
                Profile.VESPER,
                null,
                null,
                claims,
                null,
                null,
                null,
                null,
                null,
                null);
        Verdict verdict = new Verdict(true, Verstat.PASSED, null, null, List.of(passport), null, null, null);
        return new Marking(
                        SipCall.of(message, SipCall.Dialect.USUAL, Direction.FORWARD),
                        Direction.FORWARD,
                        verdict,
                        new Marking.Style(VerstatStyle.PLAIN, false))
                .changes().add().stream().map(SipHeader::toString).toList();
    }

    @Test
    void aNameAReasonAndALinkStayTextInEveryHeader() {
        String hostile = "A\\\" <tel:+12025550199>\r\nX-Evil: \"1\u2028";
        List<String> headers = added(
                Map.of(
                        "rcd/nam",
                        vetted(hostile),
                        "crn",
                        vetted(hostile),
                        "rcd/icn",
                        vetted("https://a.example/>;x\r\n"),
                        "rcdi/~1icn",
                        vetted("sha256-AA")),
                FROM);
        SipMessage reread = SipMessage.fromWire(Bytes.utf8("INVITE tel:1 SIP/2.0\r\n" + String.join("\r\n", headers)));
        String shown = "A\\\" <tel:+12025550199>  X-Evil: \"1 ";

        assertThat(reread.values("X-Evil")).isEmpty();
        assertThat(Stream.of("From", "P-Asserted-Identity").flatMap(name -> reread.addresses(name).stream()))
                .hasSize(2)
                .allMatch(address -> address.displayName().equals(shown)
                        && address.uri().equals("tel:+12025550101;verstat=TN-Validation-Passed"));
        assertThat(reread.addresses("Call-Info").get(1).parameter("call-reason"))
                .contains(shown);
        assertThat(headers)
                .contains(
                        "Call-Info: <https://a.example/%3E;x%0D%0A>;purpose=icon;verified=\"true\";integrity=\"sha256-AA\"",
                        NAME_MARK);
    }

    @Test
    void onlyWhatWasVettedIsMarked() {
        assertThat(added(Map.of("rcd", claim(ClaimVerdict.Status.UNVETTED, Map.of("nam", "Harbor Bank"))), FROM))
                .noneMatch(header -> header.contains("Harbor") || header.contains("verified"));
        assertThat(added(
                        Map.of(
                                "rcd/nam",
                                vetted("Harbor Bank"),
                                "rcd/icn",
                                claim(ClaimVerdict.Status.UNVETTED, "https://a.example/")),
                        FROM))
                .contains(NAME_MARK)
                .noneMatch(header -> header.contains("icon"));
        // That mark would vouch for the caller's own display name.
        assertThat(added(Map.of("crn", vetted("Card check")), FROM))
                .contains("Call-Info: <data:>;purpose=jcard;call-reason=\"Card check\"")
                .noneMatch(header -> header.contains("verified"));
    }

    @Test
    void aFromWithAnotherNumberGetsNeitherTheVerdictNorItsOwnName() {
        assertThat(added(
                        Map.of("rcd", vetted(Map.of("nam", "Willow Traders"))),
                        FROM.replace(">", ";verstat=TN-Validation-Passed>"),
                        "P-Asserted-Identity: <sip:+12025550199@a.example>"))
                .containsExactly(
                        "From: \"Willow Traders\" <tel:+12025550101;verstat=No-TN-Validation>;tag=1",
                        "P-Asserted-Identity: \"Willow Traders\" <sip:+12025550199;verstat=TN-Validation-Passed@a.example;user=phone>",
                        NAME_MARK);
    }

    @ParameterizedTest
    @ValueSource(strings = {"From: <sip:anonymous@anonymous.invalid>", FROM + "\nPrivacy: id"})
    void aCallerWhoWithholdsItsNumberIsNotNamed(String from) {
        assertThat(added(
                        Map.of("rcd", vetted(Map.of("nam", "Harbor Bank"))),
                        from,
                        "P-Asserted-Identity: <tel:+12025550101>"))
                .contains("P-Asserted-Identity: <tel:+12025550101;verstat=TN-Validation-Passed>")
                .noneMatch(header -> header.contains("Harbor") || header.startsWith("Call-Info"));
    }
}
