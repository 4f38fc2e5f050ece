package org.vesper.authservice.persona;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.equalTo;
import static org.vesper.testkit.calls.TestSwitch.BANK;
import static org.vesper.testkit.calls.TestSwitch.CLINIC;
import static org.vesper.testkit.calls.TestSwitch.call;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import org.vesper.authservice.SignerFixture;
import org.vesper.authservice.TestPersona;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.passport.Passport;

/** A certificate lasts 24 hours here, so its renewal falls due after 12 to 16. */
abstract class RenewalFixture extends SignerFixture {
    static final Duration UNTIL_DUE = Duration.ofHours(16);
    static final Duration UNTIL_FIRST_RETRY = Duration.ofSeconds(1);

    final ObjectNode call = call(BANK, CLINIC);

    @Inject
    ActivePersonas active;

    @Inject
    PersonaTable table;

    @Inject
    Reviews reviews;

    /** Moves the clock, and returns when every renewal that fell due has succeeded or failed. */
    void pass(Duration time) {
        world.pass(time);
        awaitRenewals();
    }

    /** Acts on all news so far, without moving the clock. */
    void awaitRenewals() {
        reviews.review();
        String dueOrLeased = "select id from persona where renew_at <= '%s' or leased_until = '%s'"
                .formatted(world.now(), world.now().plus(Renewals.LEASE));
        await().until(() -> world.database().query(dueOrLeased).isEmpty());
        active.catchUp();
    }

    /** Until a persona whose authority says no has stopped asking. */
    void outlastTheRetries() {
        for (int attempt = 0; attempt < 11; attempt++) {
            pass(Duration.ofMinutes(9));
        }
    }

    List<Certificate> issuedTo(TestPersona persona) {
        return acme.issuedTo(persona.owner().id());
    }

    Certificate signingCertificate() {
        List<String> identities = carrier.sign(call);
        assertThat(verify(call, identities).verified()).isTrue();
        return ca.published().get(Passport.parse(identities.get(0)).x5u()).get(0);
    }

    void assertOnlyTheCarrierSigns(String reason) {
        carrier.askToSign(call).statusCode(422).body("reason", equalTo(reason));
        List<String> identities = carrier.sign(call.deepCopy().put("attest", "policy"));
        assertThat(identities).singleElement().asString().endsWith("ppt=shaken");
        assertThat(verify(call, identities).verified()).isTrue();
    }
}
