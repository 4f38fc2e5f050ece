package org.vesper.cli.demo;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.vesper.bootstrap.Apis;
import org.vesper.bootstrap.Service;
import org.vesper.cli.call.Calls;
import org.vesper.localstack.Waiting;
import org.vesper.platform.client.Role;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.transparency.LoggedCertificate;
import org.vesper.stir.verify.Reason;
import org.vesper.stir.verify.VerificationRequest;

/** The part of the story in which a trusted CA certifies the bank's number for an impostor. */
final class Misissuance {
    private record Dispute(String id, String kind, String finding) {}

    private record Disputes(List<Dispute> items) {}

    private record Ruling(boolean upheld, String note) {}

    private final Apis apis;
    private final Narrator narrator;
    private final Calls calls;
    private final Calls.ToSign call;

    Misissuance(Apis apis, Narrator narrator, Cast cast) {
        this.apis = apis;
        this.narrator = narrator;
        this.calls = new Calls(apis);
        this.call = Calls.ToSign.request(cast.bank().number(), cast.clinic().number());
    }

    void tell() {
        narrator.step("A rogue CA is caught");
        VerificationRequest.Builder forged;
        try (RogueCa rogue = new RogueCa(apis, narrator)) {
            narrator.say(
                    "A CA on the trust list secretly issues a certificate for the bank's number, and logs nothing:");
            narrator.refused(calls.verify(rogue.sign(call, rogue.issueInSecret(call.orig()))), Reason.NOT_LOGGED);
            narrator.say("So it issues another, and logs it. Verifiers accept that one, but now everyone can see it.");
            Certificate logged = rogue.issueAndLog(call.orig());
            Dispute dispute = awaitDispute(LoggedCertificate.idOf(logged).hex());
            apis.as(Role.NUMBER_ADMIN, Service.NUMBERING_ADMIN)
                    .post(
                            "/v1/disputes/" + dispute.id() + "/ruling",
                            new Ruling(true, "Demo: the CA had no token for this number."));
            forged = rogue.sign(call, logged);
        }
        narrator.say("The administrator upholds the dispute and suspends the CA:");
        narrator.refused(calls.verify(forged), Reason.UNTRUSTED_CERTIFICATE);
    }

    private Dispute awaitDispute(String certificate) {
        long start = System.nanoTime();
        Supplier<List<Dispute>> open = () -> apis.as(Role.RESP_ORG, Service.NUMBERING_ADMIN)
                .get("/v1/disputes?subject=" + certificate, Disputes.class)
                .items();
        narrator.expect(
                Waiting.until(Duration.ofSeconds(50), () -> !open.get().isEmpty()), "the monitor to open a dispute");
        narrator.say(String.format(
                Locale.ROOT,
                "%.1f s later the monitor has opened a dispute, which the bank's RespOrg can read:",
                (System.nanoTime() - start) / 1e9));
        Dispute dispute = open.get().get(0);
        narrator.say("  " + dispute.kind() + ": " + dispute.finding());
        return dispute;
    }
}
