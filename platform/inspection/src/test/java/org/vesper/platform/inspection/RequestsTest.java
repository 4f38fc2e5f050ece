package org.vesper.platform.inspection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vesper.platform.inspection.Samples.IDENTITY;
import static org.vesper.platform.inspection.Samples.INVITE;
import static org.vesper.platform.inspection.Samples.OPTIONS;
import static org.vesper.platform.inspection.Samples.fromWire;
import static org.vesper.platform.inspection.Samples.invite;
import static org.vesper.platform.inspection.Samples.read;
import static org.vesper.platform.inspection.Samples.requestsIn;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.vesper.sip.SipCall;
import org.vesper.stir.encoding.UnreadableException;
import org.vesper.stir.number.DiallingPlan;
import org.vesper.stir.verify.Retargeted;
import org.vesper.stir.verify.VerificationRequest;

class RequestsTest {
    private static final String ANSWER = INVITE.replaceFirst(".*", "SIP/2.0 200 OK");

    private static String upTo(String text, String end) {
        return text.substring(0, text.indexOf(end));
    }

    @ParameterizedTest
    @EnumSource(Layout.class)
    void everyCallIsFoundOnceInEachLayout(Layout layout) {
        String second = invite("2", "+12025550199");
        Requests found = read(Stream.of(OPTIONS, INVITE, INVITE, ANSWER, second)
                .map(message -> layout.write(message, 300))
                .collect(Collectors.joining()));

        assertThat(found.faults()).isEmpty();
        assertThat(found.calls()).map(FoundCall::request).containsExactly(fromWire(INVITE), fromWire(second));
        assertThat(found.notes()).singleElement().asString().contains("1 of them had an Identity header");
    }

    @Test
    void aCopyIsAnotherCallIfItsCallIdOrAnythingVerifiedDiffers() {
        String nextHop = INVITE.replace("Via:", "Via: SIP/2.0/UDP proxy.example\r\nVia:");

        assertThat(requestsIn(INVITE + nextHop)).hasSize(1);
        assertThat(requestsIn(INVITE + invite("2", "+12025550101"))).hasSize(2);
        assertThat(requestsIn(INVITE + invite("1", "+12025550199"))).hasSize(2);
        assertThat(requestsIn(INVITE + INVITE.replace("4A:AD", "00:00"))).hasSize(2);
        assertThat(requestsIn(INVITE + INVITE.replace("Identity: ey", "Subject: ey")))
                .hasSize(2);
    }

    @Test
    void withoutItsInviteASignedMessageIsJudgedAndFailingThatTheFirst() {
        assertThat(requestsIn(OPTIONS + ANSWER)).containsExactly(fromWire(ANSWER));
        assertThat(requestsIn(OPTIONS)).containsExactly(fromWire(OPTIONS));
        assertThat(read(OPTIONS + OPTIONS).notes()).singleElement().asString().contains("No INVITE");
    }

    @Test
    void aHeaderThatQuotesAMessageHidesNoOtherHeader() {
        for (String quoted : List.of("OPTIONS sip:a SIP/2.0", "OPTIONS sip:a SIP/2.0#015#012Via: a")) {
            assertThat(requestsIn(INVITE.replace("P-Asserted", "Subject: " + quoted + "\r\nP-Asserted")))
                    .containsExactly(fromWire(INVITE));
        }
    }

    @Test
    void aMessageMayEndWithAQuoteInPlaceOfItsEmptyLine() {
        String head = upTo(INVITE, "\r\n\r\n");

        assertThat(requestsIn("\"" + head + "\"\nWhy?")).containsExactly(fromWire(head));
        assertThat(requestsIn("```\n" + head + "\n```")).containsExactly(fromWire(head));
    }

    @Test
    void aCallThatCannotBeReadIsNamedBesideThoseThatCan() {
        String other = invite("2", "+12025550199").replace("Ab-_", "Cd-_");
        Map<String, String> causes = Map.of(
                upTo(other, "To:"),
                "line 15: the SIP message lacks the header To. The message stops without the empty line",
                upTo(other, "Via:"),
                "line 15: the INVITE is cut short after its first line",
                other.substring(other.indexOf("CSeq")),
                "line 16: the Identity header is in no SIP message",
                other.replace("CSeq", "(a remark)\r\nCSeq"),
                "line 15: line 20 is among the SIP headers but has no name and colon");

        causes.forEach((broken, cause) -> {
            Requests found = read(INVITE + broken);
            assertThat(found.calls()).hasSize(1);
            assertThat(found.faults()).singleElement().asString().startsWith(cause);
        });
        assertThat(read(INVITE + upTo(OPTIONS, "To:")).faults()).isEmpty();
    }

    @Test
    void textWithNoReadableCallIsRefusedWithTheRealCause() {
        String details = Layout.WIRESHARK.write(INVITE.replace(IDENTITY, IDENTITY.substring(0, 200)), 0);
        Map<String, String> causes = Map.of(
                details.replace(" Identity:", "  [truncated]Identity:"),
                "Wireshark cut the Identity header short",
                details.replace(" Identity:", " Identity […]:"),
                "Wireshark cut the Identity header short",
                "00:00:00.000000 IP 192.0.2.1.5060 > 192.0.2.2.5060: SIP: INVITE sip:1@b.example SIP/2.0\n\t0x0000:  4500",
                "tcpdump -A",
                "00:00:00.000000 IP 192.0.2.1.5060 > 192.0.2.2.5060: Flags [P.], length 900",
                "Add -A to tcpdump",
                "0000  49 4e 56 49 54 45 20 73 69 70 3a 31   INVITE sip:1",
                "hex dump",
                IDENTITY.substring(0, 150),
                "the Identity header is cut short: it ends after 150 characters",
                "Via: SIP/2.0/UDP a.example\nFrom: <sip:1@a.example>",
                "no request line",
                "{\"signingRequest\":{}}",
                "no token yet",
                "POST /\n\n{\"verificationRequest\":{\"from\":",
                "line 3: the verificationRequest is cut short");

        causes.forEach((text, cause) -> assertThatThrownBy(() -> read(text))
                .isInstanceOf(UnreadableException.class)
                .hasMessageContaining(cause));
    }

    @Test
    void aHeaderThatStopsEarlyIsJudgedWithADoubt() {
        Map<String, String> doubts = Map.of(
                upTo(INVITE, ".Ab-_"),
                "before the token's signature",
                upTo(INVITE, "AA;info"),
                "has 84 of its 86 characters",
                upTo(INVITE, "a.pem>"),
                "within its info parameter",
                upTo(INVITE, "AA;info") + "...",
                "ellipsis",
                upTo(INVITE, "Identity"),
                "may be cut short");

        doubts.forEach((cut, doubt) -> assertThat(read(Layout.SYSLOG.write(cut, 0) + "Jan  1 00:00:01 sbc: more")
                        .calls()
                        .get(0)
                        .doubts())
                .singleElement()
                .asString()
                .contains(doubt));
        assertThat(read(INVITE).calls().get(0).doubts()).isEmpty();
    }

    @Test
    void anAtisRequestIsReadAloneOrWithinOtherText() {
        String request = """
                { "verificationRequest": { "from": {"tn": "12025550101"}, "to": {"tn": ["12155550131"]},
                  "dest": [{"tn": "13125550144"}], "time": 1, "identityHeader": "%s" }}""".formatted(IDENTITY);
        VerificationRequest expected = VerificationRequest.of("12025550101", "13125550144", List.of(IDENTITY))
                .to("12155550131")
                .retargeted(Retargeted.PASS)
                .build();
        String diverted =
                request.replace("\"time\"", "\"identityHeaders\": [\"" + Samples.identity("div") + "\"], \"time\"");

        assertThat(requestsIn(request + request)).containsExactly(expected, expected);
        assertThat(requestsIn("curl -d '" + request + "' https://verify.example"))
                .containsExactly(expected);
        assertThat(requestsIn(diverted))
                .map(VerificationRequest::to)
                .containsOnlyNulls()
                .hasSize(1);
    }

    @Test
    void aBareHeaderMayBeQuoted() {
        for (String text : List.of("> Identity: " + IDENTITY, '"' + IDENTITY + '"', "```\n" + IDENTITY + "\n```")) {
            assertThat(requestsIn(text).get(0).identities())
                    .singleElement()
                    .asString()
                    .endsWith(IDENTITY);
        }
    }

    @Test
    void aNationalNumberGetsAPlusSignOnlyWithItsCountryCode() {
        String national = invite("1", "2025550101");
        SipCall.Dialect american = new SipCall.Dialect(SipCall.CallerOrder.ASSERTED, DiallingPlan.of("US"));

        assertThat(read(national).calls().get(0).parties()).isEqualTo(new Parties("2025550101", "+12155550131"));
        assertThat(Requests.read(national, null, null, american).calls().get(0).parties())
                .isEqualTo(new Parties("+12025550101", "+12155550131"));
        assertThat(read(IDENTITY).calls().get(0).parties()).isEqualTo(new Parties("2025550101", "2155550131"));
        assertThat(read("{\"orig\":\"(202) 555-0101\",\"dest\":\"tel:%2B12155550131\",\"identities\":[]}")
                        .calls()
                        .get(0)
                        .parties())
                .isEqualTo(new Parties("2025550101", "+12155550131"));
    }
}
