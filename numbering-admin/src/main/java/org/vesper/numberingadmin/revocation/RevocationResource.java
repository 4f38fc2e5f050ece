package org.vesper.numberingadmin.revocation;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import org.vesper.numberingadmin.certificate.ObservedCertificates;
import org.vesper.platform.caller.Caller;
import org.vesper.platform.client.Role;
import org.vesper.platform.problem.Fields;

@Path("/v1/certificates/{id}/revocation")
public class RevocationResource {
    /** The reason goes on the audit trail. With {@code keyCompromised}, the holder gets no time to replace the certificate. */
    public record Revocation(String reason, @Nullable Boolean keyCompromised) {}

    private final ObservedCertificates observedCertificates;
    private final RevocationOrders orders;
    private final Caller caller;

    RevocationResource(ObservedCertificates observedCertificates, RevocationOrders orders, Caller caller) {
        this.observedCertificates = observedCertificates;
        this.orders = orders;
        this.caller = caller;
    }

    @POST
    @RolesAllowed(Role.NUMBER_ADMIN)
    @Operation(summary = "Order the CA that issued a logged certificate to revoke it")
    public RevocationOrders.OrderedRevocation order(@PathParam("id") String id, Revocation request) {
        String reason = Fields.line("reason", request.reason(), 2000);
        return orders.order(
                caller.party(), observedCertificates.named(id), Boolean.TRUE.equals(request.keyCompromised()), reason);
    }
}
