package org.vesper.verifyservice.call;

import io.micrometer.core.instrument.MeterRegistry;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.concurrent.CompletionStage;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.vesper.platform.client.Role;
import org.vesper.stir.verify.Verdict;
import org.vesper.stir.verify.VerificationRequest;

@Path("/v1/verify")
public class VerificationResource {
    private final Verifiers verifiers;
    private final RelyingParties parties;
    private final MeterRegistry metrics;

    VerificationResource(Verifiers verifiers, RelyingParties parties, MeterRegistry metrics) {
        this.verifiers = verifiers;
        this.parties = parties;
        this.metrics = metrics;
    }

    @POST
    @RolesAllowed(Role.SWITCH)
    @Operation(summary = "Verify a request or a response. Every verdict, good or bad, is a 200.")
    public CompletionStage<Verdict> verify(VerificationRequest request) {
        String party = parties.callersParty();
        return verifiers.current().verify(request, () -> parties.keyOf(party)).thenApply(verdict -> {
            metrics.counter("vesper.verdicts", "verstat", verdict.verstat().toString())
                    .increment();
            return verdict;
        });
    }
}
