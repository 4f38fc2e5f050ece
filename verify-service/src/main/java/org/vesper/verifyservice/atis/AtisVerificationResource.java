package org.vesper.verifyservice.atis;

import io.vertx.core.http.HttpServerRequest;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.vesper.platform.atis.AtisError;
import org.vesper.platform.atis.AtisRequest;
import org.vesper.platform.client.Role;
import org.vesper.stir.verify.VerificationRequest;
import org.vesper.verifyservice.call.RelyingParties;
import org.vesper.verifyservice.call.Verification;

/** The verification of ATIS-1000082 and of 3GPP's Ms, which share a path. The name of the token's member tells them apart. */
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
    public CompletionStage<Answer> verify(@Context HttpServerRequest http, String body) {
        String party = parties.callersParty();
        AtisRequest request = AtisRequest.read(http, body, "verificationRequest");
        boolean atis = request.member("identity").isPresent();
        if (!atis
                && request.member("identityHeader").isEmpty()
                && request.member("identityHeaders").isEmpty()) {
            throw AtisError.missing("identity");
        }
        List<String> identities = Stream.of("identity", "identityHeader", "identityHeaders")
                .flatMap(name -> request.texts(name).stream())
                .distinct()
                .toList();
        // Only its form is checked. It comes from the Date header, which nobody has signed.
        request.time("time");
        // In Ms, dest is where the call is going now, and to what was dialled.
        String dest = request.addresses(request.member("dest").isPresent() ? "dest" : "to")
                .get(0);
        return verification
                .verify(
                        party,
                        VerificationRequest.of(request.address("from"), dest, identities)
                                .build())
                .thenApply(verdict -> new Answer(
                        atis
                                ? VerificationResponse.Atis.of(verdict)
                                : VerificationResponse.Ms.of(verdict, identities)));
    }
}
