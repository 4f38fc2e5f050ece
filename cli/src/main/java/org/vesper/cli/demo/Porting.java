package org.vesper.cli.demo;

import java.time.Duration;
import java.util.Locale;
import org.vesper.bootstrap.Apis;
import org.vesper.bootstrap.Bootstrap;
import org.vesper.bootstrap.Service;
import org.vesper.cli.call.Calls;
import org.vesper.localstack.Waiting;
import org.vesper.platform.client.ApiException;
import org.vesper.platform.client.Role;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.verify.Reason;
import org.vesper.stir.verify.VerificationRequest;

/** The end of the story: a number moves to another RespOrg, and its former holder can no longer use it. */
final class Porting {
    private record NewPort(NumberRange numbers, String to) {}

    private final Apis apis;
    private final Narrator narrator;
    private final Cast cast;

    Porting(Apis apis, Narrator narrator, Cast cast) {
        this.apis = apis;
        this.narrator = narrator;
        this.cast = cast;
    }

    void tell() {
        narrator.step("The stranger's number is ported");
        Calls calls = new Calls(apis);
        Calls.ToSign call =
                Calls.ToSign.request(cast.stranger().number(), cast.clinic().number());
        VerificationRequest.Builder signedBefore = calls.sign(call);
        narrator.say("Its call verifies, and its certificate is good for another day:");
        narrator.verified(calls.verify(signedBefore));

        apis.as(Role.NUMBER_ADMIN, Service.NUMBERING_ADMIN)
                .post("/v1/ports", new NewPort(NumberRange.parse(call.orig(), null), Bootstrap.SECOND_RESP_ORG));
        long start = System.nanoTime();
        Waiting.until(Duration.ofSeconds(50), () -> !calls.verify(signedBefore).verified());
        narrator.say(String.format(
                Locale.ROOT,
                "The administrator ports the number to %s. The CA revokes the certificate, and %.1f s later the same call fails:",
                Bootstrap.SECOND_RESP_ORG,
                (System.nanoTime() - start) / 1e9));
        narrator.refused(calls.verify(signedBefore), Reason.CERTIFICATE_REVOKED);
        narrator.expect(
                Waiting.until(Duration.ofSeconds(50), () -> isRefused(calls, call)),
                "auth-service to stop signing for the number");
        narrator.say("auth-service no longer signs for the former holder.");
    }

    private static boolean isRefused(Calls calls, Calls.ToSign call) {
        try {
            calls.sign(call);
            return false;
        } catch (ApiException e) {
            return e.status() == 422;
        }
    }
}
