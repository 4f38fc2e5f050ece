package org.vesper.ca.acme;

import static java.util.Objects.requireNonNullElse;

import io.vertx.core.http.HttpServerRequest;
import jakarta.enterprise.context.RequestScoped;
import jakarta.ws.rs.core.Response;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.caller.Caller;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Json;

/** The frame of every ACME request (RFC 8555 section 6): authentication before, and a nonce and ACME's error form after. */
@RequestScoped
public class Exchange {
    private static final String JOSE_JSON = "application/jose+json";

    /** Carries out a request whose signature holds. */
    public interface Handler extends Function<SignedRequest, Response.ResponseBuilder> {}

    private final HttpServerRequest http;
    private final Nonces nonces;
    private final Links links;
    private final AccountTable accounts;

    private @Nullable String nextNonce;

    Exchange(HttpServerRequest http, Nonces nonces, Links links, AccountTable accounts) {
        this.accounts = accounts;
        this.http = http;
        this.nonces = nonces;
        this.links = links;
    }

    /** Handles a request that an existing account has signed. */
    public Response byAccount(String body, Handler handler) {
        return byAccountOrKey(body, request -> {
            if (request.account() == null) {
                throw AcmeProblem.Type.MALFORMED.because("This request needs the account's URL as kid, and no jwk.");
            }
            return handler.apply(request);
        });
    }

    public Response byAccountOrKey(String body, Handler handler) {
        return respond(() -> handler.apply(authenticate(body)));
    }

    Response respond(Supplier<Response.ResponseBuilder> handler) {
        Response.ResponseBuilder response = orProblem(handler);
        Response.ResponseBuilder withNonce =
                orProblem(() -> response.header("Replay-Nonce", nextNonce != null ? nextNonce : nonces.issue()));
        return links.framed(withNonce.header("Cache-Control", "no-store"));
    }

    private static Response.ResponseBuilder orProblem(Supplier<Response.ResponseBuilder> step) {
        try {
            return step.get();
        } catch (RuntimeException e) {
            return AcmeException.of(e).toResponse();
        }
    }

    String source() {
        return Caller.addressOf(http);
    }

    private SignedRequest authenticate(String body) {
        if (!requireNonNullElse(http.getHeader("Content-Type"), "")
                .split(";", 2)[0]
                .strip()
                .equalsIgnoreCase(JOSE_JSON)) {
            throw AcmeProblem.Type.WRONG_MEDIA_TYPE.because("The Content-Type must be " + JOSE_JSON + ".");
        }
        Envelope envelope = Json.read(body, Envelope.class);
        Envelope.Header header = envelope.readHeader();
        if (header.nonce() != null && !header.nonce().matches("[\\w-]{1,256}")) {
            throw AcmeProblem.Type.MALFORMED.because("The nonce is not base64url of at most 256 characters.");
        }
        // Before any change, so that one which has been made is never reported as failed for want of a nonce.
        Nonces.Trade trade = nonces.trade(requireNonNullElse(header.nonce(), ""));
        nextNonce = trade.next();
        if (!trade.redeemed()) {
            throw AcmeProblem.Type.BAD_NONCE.because(
                    "The nonce is used or unknown. Send the request again with the one in this answer.");
        }
        String url = links.to(http.path() + (http.query() == null ? "" : "?" + http.query()));
        if (!header.url().equals(url)) {
            throw AcmeProblem.Type.UNAUTHORIZED.because("The header's url must be " + url + ".");
        }
        if (header.kid() == null) {
            AccountKey key = AccountKey.parse(String.valueOf(header.jwk()));
            return new SignedRequest(key, null, envelope.open(header, key));
        }
        AccountTable.Signer signer = signer(header.kid());
        AccountKey key = signer.account().key();
        Bytes payload = envelope.open(header, key);
        signer.account().requireActive();
        if (signer.compromised()) {
            throw AcmeProblem.Type.UNAUTHORIZED.because("The account's key has been reported as compromised.");
        }
        return new SignedRequest(key, signer.account(), payload);
    }

    private AccountTable.Signer signer(String kid) {
        String id = kid.substring(kid.lastIndexOf('/') + 1);
        return Optional.of(id)
                .filter(named -> named.matches("[0-9a-f]{1,64}") && kid.equals(links.acme("account", named)))
                .flatMap(accounts::signer)
                .orElseThrow(() -> AcmeProblem.Type.ACCOUNT_DOES_NOT_EXIST.because(
                        "kid is not the URL of an account at this CA."));
    }
}
