package org.vesper.ca.acme;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.vertx.core.http.HttpServerRequest;
import jakarta.enterprise.context.RequestScoped;
import jakarta.ws.rs.core.Response;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.problem.Problem;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Json;

/** The frame of every ACME request (RFC 8555 section 6): authentication before, and a nonce and ACME's error form after. */
@RequestScoped
public class Exchange {
    private static final String JOSE_JSON = "application/jose+json";

    private record Envelope(@JsonProperty("protected") String header, String payload, String signature) {}

    private record Header(
            String alg,
            @Nullable String nonce,
            String url,
            @Nullable ObjectNode jwk,
            @Nullable String kid,
            @Nullable JsonNode crit) {}

    private final HttpServerRequest http;
    private final Nonces nonces;
    private final Links links;

    Exchange(HttpServerRequest http, Nonces nonces, Links links) {
        this.http = http;
        this.nonces = nonces;
        this.links = links;
    }

    /** Handles a request that an existing account has signed. */
    public Response byAccount(String body, Function<SignedRequest, Response.ResponseBuilder> handler) {
        return respond(() -> handler.apply(authenticate(body, false)));
    }

    Response byKey(String body, Function<SignedRequest, Response.ResponseBuilder> handler) {
        return respond(() -> handler.apply(authenticate(body, true)));
    }

    Response respond(Supplier<Response.ResponseBuilder> handler) {
        Response.ResponseBuilder response;
        try {
            response = handler.get();
        } catch (RuntimeException e) {
            AcmeProblem problem = AcmeProblem.of(e);
            response =
                    Response.status(problem.status()).type(Problem.MEDIA_TYPE).entity(problem);
        }
        return response.header("Replay-Nonce", nonces.issue())
                .header("Cache-Control", "no-store")
                .header("Link", "<" + links.to("/acme/directory") + ">;rel=\"index\"")
                .build();
    }

    private SignedRequest authenticate(String body, boolean carriesKey) {
        if (!requireNonNullElse(http.getHeader("Content-Type"), "").startsWith(JOSE_JSON)) {
            throw AcmeProblem.Type.WRONG_MEDIA_TYPE.because("The Content-Type must be " + JOSE_JSON + ".");
        }
        Envelope envelope = Json.read(body, Envelope.class);
        Header header = Json.read(Bytes.fromBase64Url(envelope.header()), Header.class);
        if (!AccountKey.ALGORITHMS.contains(header.alg())) {
            throw AcmeProblem.Type.BAD_SIGNATURE_ALGORITHM.because(
                    "The request must be signed with one of " + AccountKey.ALGORITHMS + ".");
        }
        if ((header.jwk() != null) != carriesKey
                || (header.kid() != null) == carriesKey
                || (header.crit() != null && !header.crit().isNull())) {
            throw AcmeProblem.Type.MALFORMED.because(
                    "The header has jwk for a new account and kid otherwise, never both, and no crit.");
        }
        if (!header.url().equals(links.to(http.path()))) {
            throw AcmeProblem.Type.UNAUTHORIZED.because("The header's url must be " + links.to(http.path()) + ".");
        }
        Account account = header.kid() == null ? null : account(header.kid());
        AccountKey key = account != null ? account.key() : AccountKey.parse(String.valueOf(header.jwk()));
        if (!key.verifies(
                header.alg(),
                Bytes.utf8(envelope.header() + "." + envelope.payload()),
                Bytes.fromBase64Url(envelope.signature()))) {
            throw AcmeProblem.Type.MALFORMED.because("The request's signature does not verify.");
        }
        if (header.nonce() == null || !nonces.redeem(header.nonce())) {
            throw AcmeProblem.Type.BAD_NONCE.because(
                    "The nonce is used or unknown. Send the request again with the one in this answer.");
        }
        return new SignedRequest(key, account, Bytes.fromBase64Url(envelope.payload()));
    }

    private Account account(String kid) {
        String id = kid.substring(kid.lastIndexOf('/') + 1);
        return Optional.of(id)
                .filter(named -> named.matches("[0-9a-f]+") && kid.equals(links.acme("account", named)))
                .flatMap(
                        named -> QuarkusTransaction.requiringNew().call(() -> Account.<Account>findByIdOptional(named)))
                .orElseThrow(() -> AcmeProblem.Type.ACCOUNT_DOES_NOT_EXIST.because(
                        "kid is not the URL of an account at this CA."));
    }
}
