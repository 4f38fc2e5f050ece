package org.vesper.authservice.sip;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.vesper.testkit.calls.TestSwitch.BANK;
import static org.vesper.testkit.calls.TestSwitch.CLINIC;
import static org.vesper.testkit.calls.TestSwitch.SHOP;
import static org.vesper.testkit.calls.TestSwitch.added;
import static org.vesper.testkit.calls.TestSwitch.call;
import static org.vesper.testkit.calls.TestSwitch.invite;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.ValidatableResponse;
import io.restassured.specification.RequestSpecification;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.vesper.authservice.SignerFixture;
import org.vesper.stir.passport.Passport;

/** The route that takes a whole SIP message. */
@QuarkusTest
class SipSigningTest extends SignerFixture {
    private static final String PATH = "/v1/sign/sip";

    private static List<String> identities(ValidatableResponse answer) {
        return added(answer).stream()
                .filter(header -> header.startsWith("Identity: "))
                .map(header -> header.substring("Identity: ".length()))
                .toList();
    }

    private static List<String> types(List<String> identities) {
        return identities.stream()
                .map(identity -> Passport.parse(identity).ppt())
                .toList();
    }

    @Test
    void aCallIsForwardedOnlyOnTheSwitchsWordAndItsAnswerCarriesTheTrail() {
        certifyCarrier();
        persona(BANK, named("Harbor Bank"));
        persona(SHOP);
        List<String> trail = new ArrayList<>(identities(carrier.postSip(PATH, invite(BANK, CLINIC))));
        assertThat(types(trail)).containsExactly("shaken", "rcd");

        String retargeted = invite(
                        BANK,
                        CLINIC,
                        trail.stream().map(identity -> "Identity: " + identity).toArray(String[]::new))
                .replaceFirst(CLINIC, SHOP);
        assertThat(added(carrier.postSip(PATH, retargeted))).isEmpty();

        trail.addAll(identities(carrier.postSip(PATH + "?divertedFrom=" + CLINIC, retargeted)));
        assertThat(verify(call(BANK, SHOP), trail).verified()).isTrue();

        RequestSpecification withTrail = carrier.request().contentType("message/sip");
        trail.forEach(identity -> withTrail.header("Identity", identity));
        byte[] answer =
                invite(BANK, CLINIC).replaceFirst(".*", "SIP/2.0 200 OK").getBytes(UTF_8);
        assertThat(types(identities(
                        withTrail.body(answer).post(PATH + "?dest=" + SHOP).then())))
                .containsExactly("rsp", "div");
    }

    @Test
    void aCarriersRevokedCertificateDoesNotTakeTheCallersOwnToken() {
        ca.revoke(certifyCarrier().leaf());
        persona(BANK, named("Harbor Bank"));

        assertThat(types(identities(carrier.postSip(PATH, invite(BANK, CLINIC)))))
                .containsExactly("rcd");
    }

    @Test
    void aDateIsAddedOnlyWhereThereIsNoneAndItsDayHasTwoDigits() {
        Instant firstOfMonth = world.now()
                .atOffset(ZoneOffset.UTC)
                .plusMonths(1)
                .withDayOfMonth(1)
                .toInstant();
        world.pass(Duration.between(world.now(), firstOfMonth));
        persona(BANK);

        assertThat(added(carrier.postSip(PATH, invite(BANK, CLINIC))))
                .anyMatch(header -> header.matches("Date: \\w{3}, 01 \\w{3} \\d{4} [\\d:]{8} GMT"));
        assertThat(added(carrier.postSip(PATH, invite(BANK, CLINIC, "Date: Fri, 01 Jan 2021 00:00:00 GMT"))))
                .singleElement()
                .asString()
                .startsWith("Identity: ");
    }
}
