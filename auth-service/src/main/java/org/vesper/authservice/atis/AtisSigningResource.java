package org.vesper.authservice.atis;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.smallrye.common.annotation.NonBlocking;
import io.vertx.core.http.HttpServerRequest;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import org.vesper.authservice.call.CallSigning;
import org.vesper.authservice.call.ClaimChoice;
import org.vesper.authservice.call.GivenOrigid;
import org.vesper.authservice.call.Signing;
import org.vesper.authservice.policy.Attestation;
import org.vesper.platform.atis.AtisError;
import org.vesper.platform.atis.AtisRequest;
import org.vesper.platform.client.Role;
import org.vesper.platform.problem.Fields;
import org.vesper.stir.constraint.ClaimName;
import org.vesper.stir.constraint.ClaimName.Member;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.passport.ExtensionClaims;
import org.vesper.stir.passport.PassportType;
import org.vesper.stir.sign.Assertion;
import org.vesper.stir.sign.CallToSign;

/** The signing of ATIS-1000082 and of 3GPP's Ms. They share a path and a request, so the answer has the members of both. */
@Path("/stir/v1/signing")
public class AtisSigningResource {
    /** The first two are the token that was asked for. {@code identityHeaders} has the caller's own, to send beside it. */
    public record SigningResponse(
            String identity,
            String identityHeader,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> identityHeaders,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String requestId) {}

    public record Answer(SigningResponse signingResponse) {}

    private final CallSigning signers;

    AtisSigningResource(CallSigning signers) {
        this.signers = signers;
    }

    @POST
    @NonBlocking
    @RolesAllowed(Role.SWITCH)
    @Consumes(MediaType.APPLICATION_JSON)
    @Produces(MediaType.APPLICATION_JSON)
    @Operation(summary = "Sign a call, in the form of ATIS-1000082 or of 3GPP's Ms")
    public Answer sign(
            @QueryParam("switch") @Nullable String switchName, @Context HttpServerRequest http, String body) {
        AtisRequest request = AtisRequest.read(http, body, "signingRequest");
        // A profile that is none of the carrier's policies may mean something to another server, and is passed over.
        String policy = switchName != null
                ? switchName
                : request.member("profileId")
                        .map(JsonNode::asText)
                        .filter(signers::callerHasPolicy)
                        .orElse(null);
        List<String> identities = sign(signers.forCaller(policy), request);
        return new Answer(new SigningResponse(
                identities.get(0), identities.get(0), identities.subList(1, identities.size()), request.requestId()));
    }

    private static List<String> sign(Signing now, AtisRequest request) {
        CallToSign call = new CallToSign(
                now.address(ClaimName.ORIG, request.address(ClaimName.ORIG)),
                request.addresses(ClaimName.DEST).stream()
                        .map(dest -> now.address(ClaimName.DEST, dest))
                        .toList(),
                List.of(),
                Json.object());
        Signing signing = request.time(ClaimName.IAT).map(now::at).orElse(now);
        PassportType type = request.text("ppt")
                .filter(ppt -> !ppt.isEmpty())
                .map(ppt -> PassportType.of(ppt).orElseThrow(AtisSigningResource::unsupportedType))
                .orElseGet(() -> impliedType(request));
        return switch (type) {
            case SHAKEN -> signing.attesting(call, claims(request), attest(request), origid(request));
            // A switch passes on the first token's iat, which may be old by the time that the call is forwarded.
            case DIV -> List.of(now.diverting(call, diversion(now, request)));
            case RPH -> List.of(signing.prioritising(call, priorities(request)));
            case RCD -> List.of(signing.calling(call, claims(request)));
            case BASE, RSP -> throw unsupportedType();
        };
    }

    private static PassportType impliedType(AtisRequest request) {
        if (request.member(ClaimName.ATTEST).isPresent()) {
            return PassportType.SHAKEN;
        } else if (request.member(ClaimName.DIV).isPresent()) {
            return PassportType.DIV;
        }
        return request.member(ClaimName.RPH).isPresent() ? PassportType.RPH : PassportType.SHAKEN;
    }

    private static AtisError unsupportedType() {
        return AtisError.invalid("ppt", "it must be shaken, div, rph or rcd");
    }

    private static @Nullable Attestation attest(AtisRequest request) {
        return request.text(ClaimName.ATTEST)
                .map(level -> Fields.choice(ClaimName.ATTEST, level, Attestation.class))
                .orElse(null);
    }

    private static @Nullable String origid(AtisRequest request) {
        String origid = request.text(ClaimName.ORIGID).orElse(null);
        if (origid != null && !GivenOrigid.isUsable(origid)) {
            throw AtisError.invalid(ClaimName.ORIGID, GivenOrigid.RULE);
        }
        return origid;
    }

    private static Assertion.Diverting diversion(Signing signing, AtisRequest request) {
        return new Assertion.Diverting(
                signing.address(ClaimName.DIV, request.address(ClaimName.DIV)),
                request.member(ClaimName.DIV)
                        .map(div -> div.path(Member.HI).textValue())
                        .filter(index -> index.matches("[0-9.]{1,64}"))
                        .orElse(null));
    }

    private static ClaimChoice claims(AtisRequest request) {
        ObjectNode given = Json.object();
        Stream.of(ClaimName.RCD, ClaimName.RCDI, ClaimName.CRN)
                .forEach(name -> request.member(name).ifPresent(value -> given.set(name, value)));
        return given.isEmpty() ? ClaimChoice.VETTED : new ClaimChoice(null, given);
    }

    /** As the claim has them, under {@code auth}, or bare. */
    private static Assertion.Prioritising priorities(AtisRequest request) {
        Optional<String> sph = request.text(ClaimName.SPH);
        if (sph.filter(value -> !value.equals(ExtensionClaims.PSAP_CALLBACK)).isPresent()) {
            throw AtisError.invalid(ClaimName.SPH, "it must be " + ExtensionClaims.PSAP_CALLBACK);
        }
        JsonNode rph = request.member(ClaimName.RPH).orElseThrow(() -> AtisError.missing(ClaimName.RPH));
        return new Assertion.Prioritising(
                rph.isObject()
                        ? rph.path(Member.AUTH)
                                .valueStream()
                                .map(JsonNode::asText)
                                .toList()
                        : request.texts(ClaimName.RPH),
                sph.isPresent());
    }
}
