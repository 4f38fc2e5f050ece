package org.vesper.ca.revocation;

import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.problem.Refusal;
import org.vesper.platform.trust.PolledDocument;

@Path("/v1/crls/{issuer}")
public class CrlResource {
    private final RevocationLists lists;
    private final DueRevocations due;

    CrlResource(RevocationLists lists, DueRevocations due) {
        this.due = due;
        this.lists = lists;
    }

    @GET
    @PermitAll
    @Produces("application/pkix-crl")
    @Operation(summary = "The CRL of one issuing CA, in DER")
    public Response fetch(@PathParam("issuer") String issuer, @HeaderParam("If-None-Match") @Nullable String known) {
        due.carryOut();
        RevocationLists.Published list = Optional.of(issuer)
                .filter(id -> id.matches("[0-9a-f]{1,64}"))
                .flatMap(lists::of)
                .orElseThrow(() -> Refusal.notFound("issuer with that id"));
        return PolledDocument.answer(list.number(), list.der().toArray(), known);
    }
}
