package org.vesper.authservice.call;

import io.quarkus.runtime.Startup;
import io.smallrye.common.annotation.NonBlocking;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.vesper.platform.client.Role;
import org.vesper.platform.login.Caller;
import org.vesper.platform.problem.Problem;
import org.vesper.platform.problem.Refusal;
import org.vesper.stir.sign.SigningRefusedException;

@Startup
@Path("/v1/sign")
public class SigningResource {
    /** Each value goes into an Identity header of its own. */
    public record Signed(List<String> identities) {}

    private final CallSigning signing;
    private final Caller caller;

    SigningResource(CallSigning signing, Caller caller) {
        this.signing = signing;
        this.caller = caller;
    }

    @POST
    @NonBlocking
    @RolesAllowed(Role.SWITCH)
    @Operation(summary = "Sign a request or a response")
    public Signed sign(SigningRequest request) {
        try {
            return new Signed(signing.sign(caller.party(), request));
        } catch (SigningRefusedException e) {
            throw new Refusal(Problem.of(422, e.detail(), null, e.reason().toString()));
        }
    }
}
