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
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import org.vesper.authservice.call.CallSigning;
import org.vesper.authservice.call.ClaimChoice;
import org.vesper.authservice.call.Signing;
import org.vesper.authservice.policy.Attestation;
import org.vesper.platform.atis.AtisError;
import org.vesper.platform.atis.AtisRequest;
import org.vesper.platform.client.Role;
import org.vesper.platform.problem.Fields;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.sign.CallToSign;

/** The signing of ATIS-1000082 and of 3GPP's Ms. They share a path and a request, so the answer has the members of both. */
@Path("/stir/v1/signing")
public class AtisSigningResource {
    private static final Pattern UUID_FORM = Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

    /** The first two are the token that was asked for. {@code identityHeaders} has the caller's own, to send beside it. */
    public record SigningResponse(
            String identity,
            String identityHeader,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> identityHeaders) {}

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
        List<String> identities = sign(signers.forCaller(switchName), AtisRequest.read(http, body, "signingRequest"));
        return new Answer(
                new SigningResponse(identities.get(0), identities.get(0), identities.subList(1, identities.size())));
    }

    private List<String> sign(Signing now, AtisRequest request) {
        CallToSign call = new CallToSign(
                signers.address("orig", request.address("orig")),
                request.addresses("dest").stream()
                        .map(dest -> signers.address("dest", dest))
                        .toList(),
                List.of(),
                Json.object());
        Signing signing = request.time("iat").map(now::at).orElse(now);
        String implied = Stream.of("div", "rph")
                .filter(claim -> request.member(claim).isPresent())
                .findFirst()
                .orElse("shaken");
        return switch (request.text("ppt").orElse(implied)) {
            case "shaken" -> signing.attesting(call, claims(request), attest(request), origid(request));
            // A switch passes on the first token's iat, which may be old by the time that the call is forwarded.
            case "div" -> List.of(now.diverting(call, signers.address("div", request.address("div"))));
            case "rph" -> List.of(signing.prioritising(call, priorities(request)));
            case "rcd" -> List.of(signing.calling(call, claims(request)));
            default -> throw AtisError.invalid("ppt", "it must be shaken, div, rph or rcd");
        };
    }

    private static @Nullable Attestation attest(AtisRequest request) {
        return request.text("attest")
                .map(level -> Fields.choice("attest", level, Attestation.class))
                .orElse(null);
    }

    private static @Nullable UUID origid(AtisRequest request) {
        Optional<String> origid = request.text("origid");
        if (origid.filter(UUID_FORM.asMatchPredicate().negate()).isPresent()) {
            throw AtisError.invalid("origid", "it must be a UUID");
        }
        return origid.map(UUID::fromString).orElse(null);
    }

    private static ClaimChoice claims(AtisRequest request) {
        ObjectNode given = Json.object();
        Stream.of("rcd", "rcdi", "crn")
                .forEach(name -> request.member(name).ifPresent(value -> given.set(name, value)));
        return given.isEmpty() ? ClaimChoice.VETTED : new ClaimChoice(null, given);
    }

    /** As the claim has them, under {@code auth}, or bare. */
    private static List<String> priorities(AtisRequest request) {
        if (request.member("sph").isPresent()) {
            throw AtisError.invalid("sph", "emergency callbacks are not signed here");
        }
        JsonNode rph = request.member("rph").orElseThrow(() -> AtisError.missing("rph"));
        return rph.isObject()
                ? rph.path("auth").valueStream().map(JsonNode::asText).toList()
                : request.texts("rph");
    }
}
