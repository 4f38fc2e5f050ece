package org.vesper.ca.issuance;

import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.vesper.ca.ledger.Ledger;
import org.vesper.platform.problem.Refusal;

@Path("/v1/certificates/{serial}")
public class RepositoryResource {
    public static final String PEM_CHAIN = "application/pem-certificate-chain";

    private final Ledger ledger;

    RepositoryResource(Ledger ledger) {
        this.ledger = ledger;
    }

    @GET
    @PermitAll
    @Produces(PEM_CHAIN)
    @Operation(summary = "A certificate and its issuer. This is a token's x5u.")
    public Response chain(@PathParam("serial") String serial) {
        return Response.ok(Optional.of(serial)
                        .filter(Ledger::isSerial)
                        .flatMap(ledger::chainOf)
                        .orElseThrow(() -> Refusal.notFound("certificate with that serial")))
                .header("Cache-Control", "public, max-age=86400, immutable")
                .build();
    }
}
