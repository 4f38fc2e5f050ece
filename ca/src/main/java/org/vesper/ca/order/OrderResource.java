package org.vesper.ca.order;

import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import org.vesper.ca.acme.AcmeProblem;
import org.vesper.ca.acme.Exchange;
import org.vesper.ca.acme.Links;
import org.vesper.ca.acme.SignedRequest;
import org.vesper.ca.issuance.RepositoryResource;
import org.vesper.platform.store.Page;

@Path("/acme")
@PermitAll
@Consumes(MediaType.WILDCARD)
@Produces(MediaType.APPLICATION_JSON)
public class OrderResource {
    private record AuthorizationUpdate(String status) {}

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
    private final Finalizer finalizer;
    private final OrderViews views;
    private final Links links;

    OrderResource(Exchange exchange, Orders orders, Finalizer finalizer, OrderViews views, Links links) {
        this.finalizer = finalizer;
        this.exchange = exchange;
        this.orders = orders;
        this.views = views;
        this.links = links;
    }

    @POST
    @Path("/new-order")
    @Operation(summary = "Order a certificate, for numbers or for an SPC")
    public Response place(String body) {
        return exchange.byAccount(
                body,
                request -> order(request, orders.place(request.signer(), request.read(NewOrder.class)))
                        .status(201));
    }

    @POST
    @Path("/order/{id}")
    @Operation(summary = "Read an order")
    public Response show(@PathParam("id") String id, String body) {
        return read(body, request -> order(request, id));
    }

    @POST
    @Path("/orders/{account}")
    @Operation(summary = "List an account's orders that are not invalid")
    public Response list(
            @PathParam("account") String account, @QueryParam("cursor") @DefaultValue("") String cursor, String body) {
        return read(body, request -> {
            if (!request.signer().id().equals(account)) {
                throw AcmeProblem.Type.UNAUTHORIZED.because("An account can list only its own orders.");
            }
            Page<String> page = views.live(request.signer(), cursor);
            Response.ResponseBuilder response = Response.ok(new OrderViews.OrderList(page.items()));
            return page.next() == null
                    ? response
                    : response.header(
                            "Link", "<" + links.acme("orders", account) + "?cursor=" + page.next() + ">;rel=\"next\"");
        });
    }

    @POST
    @Path("/authorization/{id}")
    @Operation(summary = "Read or deactivate an authorization")
    public Response authorization(@PathParam("id") String id, String body) {
        return exchange.byAccount(body, request -> {
            if (!request.isRead()) {
                if (!request.read(AuthorizationUpdate.class).status().equals(Status.DEACTIVATED.json())) {
                    throw AcmeProblem.Type.MALFORMED.because(
                            "An authorization's status can only be set to deactivated.");
                }
                orders.deactivate(request.signer(), id);
            }
            return Response.ok(views.authorization(request.signer(), id));
        });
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
            finalizer.finalizeOrder(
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

    private Response read(String body, Exchange.Handler handler) {
        return exchange.byAccount(body, request -> {
            request.requireRead();
            return handler.apply(request);
        });
    }

    private Response.ResponseBuilder order(SignedRequest request, String id) {
        return Response.ok(views.order(request.signer(), id)).header("Location", links.acme("order", id));
    }
}
