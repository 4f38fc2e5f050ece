package org.vesper.verifyservice.call;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.vesper.platform.problem.Fields;
import org.vesper.platform.problem.Refusal;

@Path("/v1/disclosure-keys/{party}")
public class DisclosureKeyResource {
    private final RelyingParties parties;

    DisclosureKeyResource(RelyingParties parties) {
        this.parties = parties;
    }

    @GET
    @PermitAll
    @Operation(summary = "The JWK to which an entity seals a disclosure for one relying party")
    public ObjectNode key(@PathParam("party") String party) {
        return parties.keyOf(Fields.line("party", party, 200))
                .orElseThrow(() -> Refusal.notFound("disclosure key at this verifier"))
                .publicJwk();
    }
}
