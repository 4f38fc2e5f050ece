package org.vesper.verifyservice.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vesper.testkit.calls.TestSwitch.BANK;
import static org.vesper.testkit.calls.TestSwitch.CLINIC;
import static org.vesper.testkit.calls.TestSwitch.SHOP;
import static org.vesper.testkit.calls.TestSwitch.invite;

import io.quarkus.test.junit.QuarkusTest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.vesper.testkit.loopback.SipPeer;
import org.vesper.verifyservice.VerifierFixture;

@QuarkusTest
class InspectorPageTest extends VerifierFixture {
    private String inspect(String pasted) {
        return world.anonymous()
                .contentType("application/x-www-form-urlencoded")
                .header("Sec-Fetch-Site", "same-origin")
                .formParam("pasted", pasted)
                .post(InspectorPage.PATH)
                .asString();
    }

    private String signed() {
        return "Identity: " + ca.carrier().attesting(BANK, CLINIC);
    }

    @Test
    void aPingDoesNotHideTheCallAfterIt() {
        assertThat(inspect(SipPeer.message("OPTIONS", "switch.example", SHOP, CLINIC) + invite(BANK, CLINIC, signed())))
                .contains("Verified.", "+" + BANK, "id=\"verdict\"")
                .doesNotContain("Not verified.");
    }

    @Test
    void eachCallGetsItsOwnVerdictAndOneThatCannotBeReadIsNamed() {
        String identity = signed();

        assertThat(inspect(invite(BANK, CLINIC, identity)
                        + invite(SHOP, CLINIC, identity)
                        + "INVITE sip:1@b.example SIP/2.0\r\nFrom: <sip:2@a.example>"))
                .contains("Not judged:", "line 23: the SIP message lacks the header To")
                .containsSubsequence(
                        "2 calls: 1 verified, 1 not.",
                        "verdict-1",
                        "Verified.",
                        "at line 12",
                        "verdict-2",
                        "Not verified.");
    }

    @Test
    void aHeaderThatIsCutShortIsCalledSo() {
        assertThat(inspect(invite(BANK, CLINIC, signed().substring(0, 200))))
                .contains("Not verified.", "Identity 1 is cut short");
    }

    @Test
    void aNationalNumberGetsNoPlusSign() {
        assertThat(inspect(invite(BANK, CLINIC).replace("sip:+1", "sip:")))
                .contains("<bdi>2025550101</bdi>", "<bdi>2155550131</bdi>")
                .doesNotContain("+2025550101", "+2155550131");
    }

    @Test
    void tooManyCallsAreRefused() {
        assertThat(inspect(Stream.generate(() -> invite(BANK, CLINIC)).limit(21).collect(Collectors.joining())))
                .contains("The text holds 21 calls. Paste at most 20");
    }
}
