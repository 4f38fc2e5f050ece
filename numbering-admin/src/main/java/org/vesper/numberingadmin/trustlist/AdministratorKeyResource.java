package org.vesper.numberingadmin.trustlist;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import java.time.Clock;
import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;
import org.vesper.numberingadmin.participant.Overlap;
import org.vesper.platform.audit.AuditTrail;
import org.vesper.platform.caller.Caller;
import org.vesper.platform.client.Role;
import org.vesper.platform.store.Idempotency;
import org.vesper.stir.crypto.VerifyingKey;
import org.vesper.stir.trust.TrustList;

@Path("/v1/administrator-keys")
public class AdministratorKeyResource {
    /** The present key stays listed for {@code overlapSeconds}, which is a day unless given. */
    public record Rollover(@Nullable Long overlapSeconds) {}

    public record NewAdministratorKey(VerifyingKey key, Instant overlapEnds) {}

    private final TrustListPublisher publisher;
    private final Idempotency idempotency;
    private final AuditTrail audit;
    private final Caller caller;
    private final Clock clock;

    AdministratorKeyResource(
            TrustListPublisher publisher, Idempotency idempotency, AuditTrail audit, Caller caller, Clock clock) {
        this.publisher = publisher;
        this.idempotency = idempotency;
        this.audit = audit;
        this.caller = caller;
        this.clock = clock;
    }

    @GET
    @RolesAllowed({Role.NUMBER_ADMIN, Role.AUDITOR})
    @Produces("application/x-pem-file")
    @Operation(summary = "The key that signs now, for the other services to pin")
    public String present() {
        return publisher.key().publicKey().pem();
    }

    @POST
    @ResponseStatus(201)
    @RolesAllowed(Role.NUMBER_ADMIN)
    @Operation(summary = "Roll over the administrator's own key. Services follow from the key that they have pinned.")
    public NewAdministratorKey rollOver(Rollover request) {
        return idempotency.once(request, NewAdministratorKey.class, () -> {
            Instant now = clock.instant();
            Instant end = Overlap.end(request.overlapSeconds(), now);
            VerifyingKey key = publisher.rollOver(end, end.isAfter(now));
            audit.record(
                    caller.party(),
                    "key.listed",
                    TrustList.ADMINISTRATOR,
                    key.id().base64Url() + "; any other retires by " + end);
            return new NewAdministratorKey(key, end);
        });
    }
}
