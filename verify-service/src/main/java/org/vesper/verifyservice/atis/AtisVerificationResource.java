package org.vesper.verifyservice.atis;

import io.vertx.core.http.HttpServerRequest;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import java.util.concurrent.CompletionStage;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.vesper.platform.atis.AtisRequest;
import org.vesper.platform.client.Role;
import org.vesper.platform.switches.VerstatStyle;
import org.vesper.stir.verify.Retargeted;
import org.vesper.verifyservice.call.RelyingParties;
import org.vesper.verifyservice.call.RelyingSwitch;
import org.vesper.verifyservice.call.VerdictOptions;
import org.vesper.verifyservice.call.Verification;
import org.vesper.verifyservice.call.Verstats;

/** The verification of ATIS-1000082 and of 3GPP's Ms, which share a path. */
@Path("/stir/v1/verification")
public class AtisVerificationResource {
    /** The answer's one member is of the form that the request had. */
    public record Answer(VerificationResponse verificationResponse) {}

    private final Verification verification;
    private final RelyingParties parties;

    AtisVerificationResource(Verification verification, RelyingParties parties) {
        this.verification = verification;
        this.parties = parties;
    }

    @POST
    @RolesAllowed(Role.SWITCH)
    @Consumes(MediaType.APPLICATION_JSON)
    @Produces(MediaType.APPLICATION_JSON)
    @Operation(
            summary =
                    "Verify a call, in the form of ATIS-1000082 or of 3GPP's Ms. Every verdict, good or bad, is a 200.")
    public CompletionStage<Answer> verify(
            @BeanParam VerdictOptions stated, @Context HttpServerRequest http, String body) {
        RelyingSwitch asking = parties.caller();
        AtisVerification request = AtisVerification.read(AtisRequest.read(http, body, "verificationRequest"));
        VerstatStyle style = stated.verstatOr(asking.conventions());
        // By the text of Ms, to decides. So it passes unless the switch or the operator has asked for something else.
        Retargeted retargeted = stated.retargetedOr(asking.conventions())
                .orElse(verification.retargetedByPolicy() == Retargeted.FAIL ? Retargeted.FAIL : Retargeted.PASS);
        return verification
                .verify(asking, request.toRequest(retargeted))
                .thenApply(
                        verdict -> new Answer(VerificationResponse.of(request, verdict, Verstats.of(verdict, style))));
    }
}
