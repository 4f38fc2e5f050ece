package org.vesper.ca.acme;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HEAD;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.store.Locks;
import org.vesper.stir.encoding.Json;

@Path("/acme")
@PermitAll
@Produces(MediaType.APPLICATION_JSON)
public class AccountResource {
    public record Directory(String newNonce, String newAccount, String newOrder) {}

    private record NewAccount(
            @Nullable List<String> contact, @Nullable Boolean onlyReturnExisting) {}

    private record AccountView(String status, JsonNode contact, String orders) {}

    private final Exchange exchange;
    private final Links links;
    private final Locks locks;

    AccountResource(Exchange exchange, Links links, Locks locks) {
        this.exchange = exchange;
        this.links = links;
        this.locks = locks;
    }

    @GET
    @Path("/directory")
    @Operation(summary = "The ACME directory")
    public Directory directory() {
        return new Directory(links.to("/acme/new-nonce"), links.to("/acme/new-account"), links.to("/acme/new-order"));
    }

    @HEAD
    @Path("/new-nonce")
    @Operation(summary = "Get a nonce")
    public Response nonceByHead() {
        return exchange.respond(Response::ok);
    }

    @GET
    @Path("/new-nonce")
    @Operation(summary = "Get a nonce")
    public Response nonceByGet() {
        return exchange.respond(Response::noContent);
    }

    @POST
    @Path("/new-account")
    @Consumes(MediaType.WILDCARD)
    @Operation(summary = "Make an account, or find that of a key")
    public Response create(String body) {
        return exchange.byKey(body, request -> {
            NewAccount wanted = request.read(NewAccount.class);
            String thumbprint = request.key().thumbprint().base64Url();
            return QuarkusTransaction.requiringNew().call(() -> {
                locks.take("account " + thumbprint);
                Optional<Account> existing =
                        Account.find("thumbprint", thumbprint).firstResultOptional();
                if (existing.isPresent()) {
                    return view(200, existing.get());
                }
                if (Boolean.TRUE.equals(wanted.onlyReturnExisting())) {
                    throw AcmeProblem.Type.ACCOUNT_DOES_NOT_EXIST.because("No account has this key.");
                }
                Account account = new Account(request.key(), requireNonNullElse(wanted.contact(), List.of()));
                account.persist();
                return view(201, account);
            });
        });
    }

    @POST
    @Path("/account/{id}")
    @Consumes(MediaType.WILDCARD)
    @Operation(summary = "Read an account")
    public Response show(@PathParam("id") String id, String body) {
        return exchange.byAccount(body, request -> {
            if (!request.signer().id().equals(id)) {
                throw AcmeProblem.Type.UNAUTHORIZED.because("An account can read only itself.");
            }
            if (!request.isRead() && !request.read(ObjectNode.class).isEmpty()) {
                throw AcmeProblem.Type.MALFORMED.because("This CA does not change or deactivate accounts.");
            }
            return view(200, request.signer());
        });
    }

    private Response.ResponseBuilder view(int status, Account account) {
        return Response.status(status)
                .header("Location", links.acme("account", account.id))
                .entity(new AccountView(
                        "valid", Json.read(account.contact, JsonNode.class), links.acme("orders", account.id)));
    }
}
