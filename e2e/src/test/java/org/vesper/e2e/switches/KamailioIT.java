package org.vesper.e2e.switches;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vesper.e2e.switches.SipProgram.CUSTOMERS;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.vesper.e2e.participants.Carrier;
import org.vesper.e2e.participants.Customer;
import org.vesper.e2e.participants.Switch;
import org.vesper.e2e.stack.FreePorts;
import org.vesper.e2e.stack.Programs;
import org.vesper.sip.SipMessage;
import org.vesper.stir.encoding.Bytes;
import org.vesper.testkit.loopback.SipPeer;

/** SIPp calls SIPp through the two proxies of {@code deploy/kamailio}, which belong to two carriers. */
@Tag("programs")
class KamailioIT {
    private static final String OUTSIDE = "127.0.0.1";
    private static final int PHONE = FreePorts.take();
    private static Carrier originating;
    private static Carrier terminating;
    private static Customer bank;
    private static Customer clinic;
    private static SipProgram first;
    private static SipProgram second;

    private final String callId = Bytes.random(8).hex();

    @BeforeAll
    static void start() throws IOException {
        Programs.named("kamailio");
        Programs.named("sipp");
        originating = Carrier.certified();
        terminating = Carrier.certified();
        bank = originating.customer("Harbor Bank");
        clinic = terminating.customer("Juniper Clinic");
        second = SipProgram.kamailio(
                "terminating",
                terminating.credentials(),
                "sip:" + CUSTOMERS + ":" + PHONE,
                Map.of("ON_FAILURE", "reject"));
        first = SipProgram.kamailio(
                "originating",
                originating.credentials(),
                "sip:127.0.0.1:" + second.port + ";transport=tcp",
                Map.of("REQUIRE_CONNECTED", "true"));
    }

    @AfterAll
    static void stop() {
        Stream.of(first, second).filter(Objects::nonNull).forEach(SipProgram::close);
    }

    private SipProgram phone(String scenario) throws IOException {
        return SipProgram.sipp(scenario, CUSTOMERS, PHONE, "-s", clinic.number(), "-key", "caller", bank.number());
    }

    private SipProgram call(String scenario, String from, SipProgram proxy) throws IOException {
        return SipProgram.sipp(
                scenario,
                CUSTOMERS,
                FreePorts.take(),
                "-s",
                clinic.number(),
                "-key",
                "caller",
                from,
                "-cid_str",
                callId,
                "127.0.0.1:" + proxy.port);
    }

    /** With the dialog's own identifiers, as someone who has seen its messages would send it. */
    private String inDialog(SipPeer sender, String method, boolean fromCaller, String target, String... headers) {
        String request = fromCaller
                ? sender.request(method, bank.number(), clinic.number(), headers)
                        .replace("terminating.example>", "terminating.example>;tag=callee-tag")
                : sender.request(method, clinic.number(), bank.number(), headers)
                        .replace("caller-tag", "callee-tag")
                        .replace("terminating.example>", "terminating.example>;tag=caller-tag");
        return request.replaceFirst("sip:\\S+", target).replaceFirst("Call-ID: \\w+", "Call-ID: " + callId);
    }

    private static String route(SipProgram proxy) {
        return "Route: <sip:127.0.0.1:" + proxy.port + ";lr>";
    }

    @Test
    void bothPartiesAreProvenAndOnlyTheCallersOwnByeEndsTheCall() throws Exception {
        try (SipProgram callee = phone("callee");
                SipProgram caller = call("caller", bank.number(), first);
                SipPeer stranger = new SipPeer(OUTSIDE)) {
            SipMessage invite = callee.received("INVITE", "INVITE");
            SipMessage answer = caller.received("SIP/2.0 200", "INVITE");
            callee.received("ACK", "ACK");

            assertThat(List.of(invite.only("From"), invite.only("P-Asserted-Identity")))
                    .allMatch(value -> value.startsWith("\"Harbor Bank\" <")
                            && value.contains(bank.number() + ";verstat=TN-Validation-Passed"));
            assertThat(invite.values("Call-Info"))
                    .contains("<data:>;purpose=jcard;call-reason=\"Card check\";verified=\"true\"");
            assertThat(invite.only("Attestation-Info")).isEqualTo("A");
            assertThat(answer.only("Identity")).endsWith("ppt=rsp");
            assertThat(answer.only("P-Asserted-Identity"))
                    .isEqualTo("\"Juniper Clinic\" <tel:+" + clinic.number() + ";verstat=TN-Validation-Passed>");

            String toCallee = "sip:callee@" + CUSTOMERS + ":" + PHONE;
            String toCaller = "sip:caller@" + CUSTOMERS + ":" + caller.port;
            // A carrier can sign for any number, but it is not the party that began this call.
            String otherSigner = terminating.identities(bank.number(), clinic.number())[0];
            assertThat(stranger.ask(second.port, inDialog(stranger, "BYE", true, toCallee, route(second))))
                    .startsWith("SIP/2.0 428");
            assertThat(stranger.ask(second.port, inDialog(stranger, "BYE", true, toCallee, route(second), otherSigner)))
                    .startsWith("SIP/2.0 438")
                    .contains("Reason: STIR;cause=438");
            assertThat(stranger.ask(first.port, inDialog(stranger, "BYE", false, toCaller, route(first))))
                    .startsWith("SIP/2.0 428");
            assertThat(stranger.ask(first.port, inDialog(stranger, "BYE", true, toCallee, route(first), route(second))))
                    .startsWith("SIP/2.0 403");

            assertThat(stranger.ask(
                            second.port,
                            inDialog(stranger, "INFO", true, "sip:relay@127.0.0.1:" + FreePorts.take(), route(second))))
                    .startsWith("SIP/2.0 403");

            stranger.send(CUSTOMERS, caller.port, inDialog(stranger, "INFO", false, toCaller));
            caller.assertPlayedToTheEnd();
            callee.assertPlayedToTheEnd();
            assertThat(callee.received("BYE", "BYE").only("P-Asserted-Identity"))
                    .contains("TN-Validation-Passed");
        }
    }

    @Test
    void theCalleesByeIsSignedBackward() throws Exception {
        try (SipProgram callee = phone("hasty-callee");
                SipProgram caller = call("patient-caller", bank.number(), first);
                SipPeer test = new SipPeer(OUTSIDE)) {
            callee.received("ACK", "ACK");
            test.send(CUSTOMERS, PHONE, inDialog(test, "INFO", true, "sip:callee@" + CUSTOMERS));

            caller.assertPlayedToTheEnd();
            callee.assertPlayedToTheEnd();
            assertThat(caller.received("BYE", "BYE").only("P-Asserted-Identity"))
                    .contains(clinic.number() + ";verstat=TN-Validation-Passed");
        }
    }

    @Test
    void theCallerOfAForwardedCallHangsUpWithTheNumberThatItDialled() throws Exception {
        Customer forwarder = originating.customer("Meadow Traders");
        String[] dialled = originating.identities(bank.number(), forwarder.number());
        String diversion = new Switch(originating.credentials())
                .sign(Switch.call(bank.number(), clinic.number()).put("divertedFrom", forwarder.number()))
                .get(0);
        try (SipProgram callee = phone("callee");
                SipPeer upstream = new SipPeer(OUTSIDE);
                SipPeer later = new SipPeer(OUTSIDE)) {
            String invite = upstream.request(
                            "INVITE", bank.number(), forwarder.number(), dialled[1], "Identity: " + diversion)
                    .replaceFirst(forwarder.number(), clinic.number())
                    .replaceFirst("Call-ID: \\w+", "Call-ID: " + callId);
            String toCallee = "sip:callee@" + CUSTOMERS + ":" + PHONE;

            assertThat(upstream.ask(second.port, invite))
                    .startsWith("SIP/2.0 200")
                    .contains("ppt=rsp", diversion);
            later.send(
                    second.port,
                    inDialog(
                            later,
                            "ACK",
                            true,
                            toCallee,
                            route(second),
                            "Call-Info: <data:>;purpose=jcard;verified=true"));
            assertThat(callee.received("ACK", "ACK").values("Call-Info")).isEmpty();
            assertThat(later.ask(
                            second.port,
                            inDialog(later, "BYE", true, toCallee, route(second), dialled[1])
                                    .replace("CSeq: 1", "CSeq: 2")))
                    .startsWith("SIP/2.0 200");
        }
    }

    @Test
    void aSpoofedFromAndAReplayToAnotherNumberAreRejected() throws Exception {
        Customer stranger = originating.customer("Willow Traders");
        try (SipPeer attacker = new SipPeer(OUTSIDE);
                SipPeer replayer = new SipPeer(OUTSIDE);
                SipPeer outsider = new SipPeer(OUTSIDE)) {
            String spoofed = attacker.request(
                    "INVITE",
                    bank.number(),
                    clinic.number(),
                    originating.identities(stranger.number(), clinic.number()));
            String replayed = replayer.request(
                            "INVITE",
                            bank.number(),
                            Switch.CALLEE,
                            originating.identities(bank.number(), Switch.CALLEE))
                    .replace(Switch.CALLEE, clinic.number());

            assertThat(List.of(attacker.ask(second.port, spoofed), replayer.ask(second.port, replayed)))
                    .allSatisfy(answer -> assertThat(answer)
                            .startsWith("SIP/2.0 438 Invalid Identity Header")
                            .contains("Reason: STIR;cause=438;text=\"Invalid Identity Header\";ppi=\".."));
            assertThat(outsider.ask(
                            second.port,
                            outsider.request(
                                    "INVITE",
                                    bank.number(),
                                    clinic.number(),
                                    "X: a\0",
                                    "Call-Info: <data:>;purpose=jcard;verified=true")))
                    .startsWith("SIP/2.0 400");
            assertThat(outsider.ask(first.port, outsider.request("INVITE", bank.number(), clinic.number())))
                    .startsWith("SIP/2.0 403");
        }
    }

    @Test
    void anUnsignedCallRingsWithoutTheMarksThatItBroughtAlsoWhileTheVerifierIsDown() throws Exception {
        String[] marks = {
            "P-Asserted-Identity: <tel:+" + bank.number() + ";verstat=TN-Validation-Passed>",
            "Call-Info: <data:>;purpose=jcard;verified=\"true\""
        };
        try (SipProgram blind = SipProgram.kamailio(
                "terminating",
                terminating.credentials(),
                "sip:" + CUSTOMERS + ":" + PHONE,
                Map.of("VESPER_VERIFY_URL", "http://127.0.0.1:" + FreePorts.take()))) {
            for (SipProgram proxy : List.of(second, blind)) {
                try (SipProgram callee = phone("callee");
                        SipPeer attacker = new SipPeer(OUTSIDE)) {
                    String answer = attacker.ask(
                            proxy.port,
                            attacker.request("INVITE", bank.number(), clinic.number(), marks)
                                    .replace("@originating", ";verstat=TN-Validation-Passed@originating"));
                    SipMessage invite = callee.received("INVITE", "INVITE");

                    assertThat(answer).startsWith("SIP/2.0 200").doesNotContain("ppt=rsp");
                    assertThat(invite.only("From")).contains(bank.number()).doesNotContain("Passed");
                    assertThat(invite.values("Call-Info")).isEmpty();
                    assertThat(invite.values("P-Asserted-Identity"))
                            .hasSize(proxy == blind ? 0 : 1)
                            .allMatch(value -> value.endsWith(";verstat=No-TN-Validation>"));
                }
            }
        }
    }

    @Test
    void anAnswerFromTheWrongPartyIsMarkedAndHungUpOn() throws Exception {
        Customer hijacker = terminating.customer("Copper Traders");
        String own = new Switch(terminating.credentials())
                .sign(Switch.call(bank.number(), hijacker.number()).put("message", "response"))
                .get(0);
        int port = FreePorts.take();
        try (SipProgram proxy = SipProgram.kamailio(
                        "originating",
                        originating.credentials(),
                        "sip:127.0.0.1:" + port,
                        Map.of("REQUIRE_CONNECTED", "true"));
                SipProgram callee = SipProgram.sipp("hijacker", OUTSIDE, port, "-key", "identity", own);
                SipProgram caller = call("patient-caller", bank.number(), proxy)) {
            SipMessage answer = caller.received("SIP/2.0 200", "INVITE");

            assertThat(answer.only("P-Asserted-Identity"))
                    .startsWith("<sip:+" + clinic.number() + ";verstat=TN-Validation-Failed@");
            assertThat(answer.values("Call-Info")).isEmpty();
            caller.assertPlayedToTheEnd();
            callee.assertPlayedToTheEnd();
        }
    }
}
