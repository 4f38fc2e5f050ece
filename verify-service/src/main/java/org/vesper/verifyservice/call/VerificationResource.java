package org.vesper.verifyservice.call;

import io.vertx.ext.web.Router;
import jakarta.annotation.security.RolesAllowed;
import jakarta.enterprise.event.Observes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.concurrent.CompletionStage;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.vesper.platform.client.Role;
import org.vesper.platform.switches.Shortcuts;
import org.vesper.stir.verify.Verdict;
import org.vesper.stir.verify.VerificationRequest;

@Path(VerificationResource.PATH)
public class VerificationResource {
    static final String PATH = "/v1/verify";
    private final Verification verification;
    private final RelyingParties parties;

    VerificationResource(Verification verification, RelyingParties parties) {
        this.verification = verification;
        this.parties = parties;
    }

    @POST
    @RolesAllowed(Role.SWITCH)
    @Operation(summary = "Verify a request or a response. Every verdict, good or bad, is a 200.")
    public CompletionStage<Verdict> verify(VerificationRequest request) {
        return verification.verify(parties.caller(), request);
    }

    void addShortcut(@Observes Router router, Shortcuts shortcuts) {
        shortcuts.add(
                router,
                PATH,
                VerificationRequest.class,
                context -> parties.known(() -> shortcuts.knownIdentity(context)),
                verification::verify);
    }
}
