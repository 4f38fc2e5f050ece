package org.vesper.resporg.assignment;

import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.authority.Grants;
import org.vesper.platform.problem.Fields;
import org.vesper.stir.certificate.TnAuthList;
import org.vesper.stir.number.NumberRange;

/** Lets an entity's signer find out what is left after a release or a port. */
@Path("/at/account/{account}/held")
public class HeldNumbersResource {
    public record Numbers(List<NumberRange> numbers) {}

    private final Grants grants;
    private final RightToUse rights;

    HeldNumbersResource(Grants grants, RightToUse rights) {
        this.grants = grants;
        this.rights = rights;
    }

    @POST
    @PermitAll
    @Operation(summary = "Which of these numbers the entity still holds. The bearer token is a grant's secret.")
    public Numbers held(
            @PathParam("account") String account, @HeaderParam("Authorization") @Nullable String grant, Numbers asked) {
        grants.require(account, grant);
        return new Numbers(rights.stillHeld(
                account,
                Fields.read("numbers", () -> TnAuthList.ofNumbers(asked.numbers()))
                        .numbers()));
    }
}
