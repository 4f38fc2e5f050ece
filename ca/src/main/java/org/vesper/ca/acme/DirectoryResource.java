package org.vesper.ca.acme;

import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HEAD;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.vesper.platform.client.RenewalNotices;

@Path("/acme")
@PermitAll
@Produces(MediaType.APPLICATION_JSON)
public class DirectoryResource {
    public record Directory(
            String newNonce,
            String newAccount,
            String newOrder,
            String revokeCert,
            String keyChange,
            String renewalInfo,
            Map<String, String> meta) {}

    private final Exchange exchange;
    private final Links links;

    DirectoryResource(Exchange exchange, Links links) {
        this.exchange = exchange;
        this.links = links;
    }

    @GET
    @Path("/directory")
    @Operation(summary = "The ACME directory")
    public Response directory() {
        return Response.ok(contents())
                .header("Access-Control-Allow-Origin", "*")
                .build();
    }

    @POST
    @Path("/directory")
    @Consumes(MediaType.WILDCARD)
    @Operation(summary = "The ACME directory, by POST-as-GET")
    public Response directoryByPost(String body) {
        return exchange.byAccount(body, request -> {
            request.requireRead();
            return Response.ok(contents());
        });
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
    @Path("/new-nonce")
    @Consumes(MediaType.WILDCARD)
    @Operation(summary = "Get a nonce, by POST-as-GET")
    public Response nonceByPost(String body) {
        return exchange.byAccount(body, request -> {
            request.requireRead();
            return Response.ok();
        });
    }

    private Directory contents() {
        return new Directory(
                links.to("/acme/new-nonce"),
                links.to("/acme/new-account"),
                links.to("/acme/new-order"),
                links.to("/acme/revoke-cert"),
                links.to("/acme/key-change"),
                links.to("/acme/renewal-info"),
                Map.of(RenewalNotices.DIRECTORY_MEMBER, links.to("/v1/renewal-notices")));
    }
}
