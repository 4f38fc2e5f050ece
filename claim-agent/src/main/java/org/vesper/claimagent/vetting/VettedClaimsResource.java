package org.vesper.claimagent.vetting;

import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.authority.Grants;
import org.vesper.stir.constraint.VettedClaims;

/** The only route that gives out salts. Only the entity can make the grant that opens it. */
@Path("/at/account/{account}/claims")
public class VettedClaimsResource {
    private final Grants grants;
    private final Approvals approvals;

    VettedClaimsResource(Grants grants, Approvals approvals) {
        this.grants = grants;
        this.approvals = approvals;
    }

    @GET
    @PermitAll
    @Operation(
            summary =
                    "The approved claims with their salts, for the entity's signer. The bearer token is a grant's secret.")
    public VettedClaims fetch(
            @PathParam("account") String account, @HeaderParam("Authorization") @Nullable String grant) {
        grants.require(account, grant);
        return approvals.claimsOf(account);
    }
}
