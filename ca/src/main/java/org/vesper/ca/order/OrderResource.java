package org.vesper.ca.order;

import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import org.vesper.ca.acme.AcmeProblem;
import org.vesper.ca.acme.Exchange;
import org.vesper.ca.acme.Links;
import org.vesper.ca.acme.SignedRequest;
import org.vesper.ca.issuance.RepositoryResource;

@Path("/acme")
@PermitAll
@Consumes(MediaType.WILDCARD)
@Produces(MediaType.APPLICATION_JSON)
public class OrderResource {
    private record NewOrder(
            List<Identifier> identifiers,
            @Nullable String notBefore,
            @Nullable String notAfter) {}

    /** RFC 9448 calls the token {@code tkauth}, and older SHAKEN clients {@code atc}. */
    private record Answer(@Nullable String tkauth, @Nullable String atc) {
        String token() {
            return Optional.ofNullable(tkauth)
                    .or(() -> Optional.ofNullable(atc))
                    .orElseThrow(() ->
                            AcmeProblem.Type.MALFORMED.because("The answer needs the authority token as tkauth."));
        }
    }

    private record Finalization(String csr) {}

    private final Exchange exchange;
    private final Orders orders;
    private final OrderViews views;
    private final Links links;

    OrderResource(Exchange exchange, Orders orders, OrderViews views, Links links) {
        this.exchange = exchange;
        this.orders = orders;
        this.views = views;
        this.links = links;
    }

    @POST
    @Path("/new-order")
    @Operation(summary = "Order a delegate certificate")
    public Response place(String body) {
        return exchange.byAccount(body, request -> {
            NewOrder wanted = request.read(NewOrder.class);
            if (wanted.notBefore() != null || wanted.notAfter() != null) {
                throw AcmeProblem.Type.MALFORMED.because(
                        "This CA sets the validity itself. Leave out notBefore and notAfter.");
            }
            return order(request, orders.place(request.signer(), wanted.identifiers()))
                    .status(201);
        });
    }

    @POST
    @Path("/order/{id}")
    @Operation(summary = "Read an order")
    public Response show(@PathParam("id") String id, String body) {
        return read(body, request -> order(request, id));
    }

    @POST
    @Path("/orders/{account}")
    @Operation(summary = "List an account's orders that have not expired")
    public Response list(@PathParam("account") String account, String body) {
        return read(body, request -> {
            if (!request.signer().id().equals(account)) {
                throw AcmeProblem.Type.UNAUTHORIZED.because("An account can list only its own orders.");
            }
            return Response.ok(views.live(request.signer()));
        });
    }

    @POST
    @Path("/authorization/{id}")
    @Operation(summary = "Read an authorization")
    public Response authorization(@PathParam("id") String id, String body) {
        return read(body, request -> Response.ok(views.authorization(request.signer(), id)));
    }

    @POST
    @Path("/challenge/{id}")
    @Operation(summary = "Answer a tkauth-01 challenge with an authority token, or read it")
    public Response challenge(@PathParam("id") String id, String body) {
        return exchange.byAccount(body, request -> {
            if (!request.isRead()) {
                orders.answer(request.signer(), id, request.read(Answer.class).token());
            }
            return Response.ok(views.authorization(request.signer(), id)
                            .challenges()
                            .get(0))
                    .header("Link", "<" + links.acme("authorization", id) + ">;rel=\"up\"");
        });
    }

    @POST
    @Path("/finalize/{id}")
    @Operation(summary = "Send the CSR. The answer comes when the certificate is logged and stored.")
    public Response finalizeOrder(@PathParam("id") String id, String body) {
        return exchange.byAccount(body, request -> {
            orders.finalizeOrder(
                    request.signer(), id, request.read(Finalization.class).csr());
            return order(request, id);
        });
    }

    @POST
    @Path("/certificate/{id}")
    @Produces(RepositoryResource.PEM_CHAIN)
    @Operation(summary = "Download an order's certificate")
    public Response certificate(@PathParam("id") String id, String body) {
        return read(body, request -> Response.ok(views.chain(request.signer(), id)));
    }

    private Response read(String body, Function<SignedRequest, Response.ResponseBuilder> handler) {
        return exchange.byAccount(body, request -> {
            request.requireRead();
            return handler.apply(request);
        });
    }

    private Response.ResponseBuilder order(SignedRequest request, String id) {
        return Response.ok(views.order(request.signer(), id)).header("Location", links.acme("order", id));
    }
}
