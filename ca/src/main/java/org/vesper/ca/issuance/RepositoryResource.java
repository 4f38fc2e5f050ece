package org.vesper.ca.issuance;

import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.vesper.ca.issuer.IssuingCa;
import org.vesper.platform.problem.Refusal;

@Path("/v1")
@PermitAll
@Produces(RepositoryResource.PEM_CHAIN)
public class RepositoryResource {
    public static final String PEM_CHAIN = "application/pem-certificate-chain";

    private final IssuingCa issuing;

    RepositoryResource(IssuingCa issuing) {
        this.issuing = issuing;
    }

    @GET
    @Path("/roots")
    @Operation(summary = "The CA's root, for the Number Administrator to list")
    public String roots() {
        return issuing.root().pem();
    }

    @GET
    @Path("/issuers")
    @Operation(summary = "The issuing CA, which also signs the CRL")
    public String issuers() {
        return issuing.certificate().pem();
    }

    @GET
    @Path("/certificates/{serial}")
    @Operation(summary = "A certificate and its issuer. This is a token's x5u.")
    public Response chain(@PathParam("serial") String serial) {
        return Response.ok(
                        IssuedCertificate.chainOf(serial).orElseThrow(() -> Refusal.notFound("certificate " + serial)))
                .header("Cache-Control", "public, max-age=86400, immutable")
                .build();
    }
}
