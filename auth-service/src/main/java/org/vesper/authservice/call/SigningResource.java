package org.vesper.authservice.call;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import io.quarkus.runtime.Startup;
import io.smallrye.common.annotation.NonBlocking;
import io.vertx.ext.web.Router;
import jakarta.annotation.security.RolesAllowed;
import jakarta.enterprise.event.Observes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.vesper.authservice.policy.Attestation;
import org.vesper.platform.client.Role;
import org.vesper.platform.problem.Fields;
import org.vesper.platform.switches.Shortcuts;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.passport.Direction;
import org.vesper.stir.passport.MediaKey;
import org.vesper.stir.passport.Message;
import org.vesper.stir.sign.Assertion;
import org.vesper.stir.sign.CallToSign;

@Startup
@Path(SigningResource.PATH)
public class SigningResource {
    static final String PATH = "/v1/sign";
    /** Each value goes into an Identity header of its own. */
    public record Signed(
            @JsonSerialize(contentUsing = IdentityWriter.class)
            List<String> identities) {}

    private final CallSigning signers;

    SigningResource(CallSigning signers) {
        this.signers = signers;
    }

    @POST
    @NonBlocking
    @RolesAllowed(Role.SWITCH)
    @Operation(summary = "Sign a request or a response")
    public Signed sign(SigningRequest request) {
        return sign(signers.forCaller(request.switchName()), request);
    }

    void addShortcut(@Observes Router router, Shortcuts shortcuts) {
        shortcuts.add(
                router,
                PATH,
                SigningRequest.class,
                shortcuts::knownIdentity,
                (identity, request) -> CompletableFuture.completedFuture(
                        sign(signers.forIdentity(identity, request.switchName()), request)));
    }

    private static Signed sign(Signing signing, SigningRequest request) {
        List<String> fingerprints = request.fingerprints();
        CallToSign call = new CallToSign(
                signing.address("orig", request.orig()),
                List.of(signing.address("dest", request.dest())),
                fingerprints == null ? List.of() : Fields.read("fingerprints", () -> MediaKey.of(fingerprints)),
                Json.object());
        ClaimChoice claims = new ClaimChoice(request.alternative(), request.claims());
        if (request.message() == Message.RESPONSE) {
            return new Signed(signing.answering(
                    call,
                    claims,
                    requireNonNullElse(request.status(), 200),
                    requireNonNullElse(request.identities(), List.of())));
        } else if (request.direction() == Direction.BACKWARD) {
            return new Signed(List.of(signing.requestingBackward(call, claims)));
        } else if (request.divertedFrom() != null) {
            return new Signed(List.of(signing.diverting(
                    call.with(claims.orNone()),
                    new Assertion.Diverting(signing.address("divertedFrom", request.divertedFrom())))));
        } else if (request.iss() != null) {
            return new Signed(List.of(signing.describing(call, claims, request.iss())));
        }
        return new Signed(asCaller(signing, call, claims, request));
    }

    private static List<String> asCaller(Signing signing, CallToSign call, ClaimChoice claims, SigningRequest request) {
        List<String> headers = new ArrayList<>();
        String attest = request.attest();
        if (attest != null) {
            headers.addAll(signing.attesting(
                    call,
                    claims,
                    attest.equals("policy") ? null : Fields.choice("attest", attest, Attestation.class),
                    null));
        } else if (request.priority() == null || signing.hasPersona(call.orig())) {
            headers.add(signing.calling(call, claims));
        }
        if (request.priority() != null) {
            headers.add(signing.prioritising(call, new Assertion.Prioritising(request.priority())));
        }
        return headers;
    }
}
