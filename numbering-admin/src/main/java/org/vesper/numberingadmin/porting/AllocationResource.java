package org.vesper.numberingadmin.porting;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.vesper.numberingadmin.allocation.Allocation;
import org.vesper.numberingadmin.allocation.Allocations;
import org.vesper.numberingadmin.assignment.AssignmentHistory;
import org.vesper.numberingadmin.participant.Kind;
import org.vesper.numberingadmin.participant.Participant;
import org.vesper.numberingadmin.participant.Registration;
import org.vesper.numberingadmin.participant.RegistryChanges;
import org.vesper.platform.audit.AuditTrail;
import org.vesper.platform.caller.Caller;
import org.vesper.platform.client.Role;
import org.vesper.platform.event.DomainEvent;
import org.vesper.platform.problem.Refusal;
import org.vesper.platform.store.Idempotency;
import org.vesper.platform.store.Page;
import org.vesper.platform.store.Paging;
import org.vesper.stir.number.NumberRange;

@Path("/v1/allocations")
public class AllocationResource {
    public record NewBlock(String respOrg, NumberRange numbers) {}

    public record Block(String id, String respOrg, NumberRange numbers) {}

    private final Allocations allocations;
    private final RegistryChanges changes;
    private final AssignmentHistory history;
    private final Idempotency idempotency;
    private final AuditTrail audit;
    private final Caller caller;
    private final Clock clock;

    AllocationResource(
            Allocations allocations,
            RegistryChanges changes,
            AssignmentHistory history,
            Idempotency idempotency,
            AuditTrail audit,
            Caller caller,
            Clock clock) {
        this.allocations = allocations;
        this.changes = changes;
        this.history = history;
        this.idempotency = idempotency;
        this.audit = audit;
        this.caller = caller;
        this.clock = clock;
    }

    @POST
    @ResponseStatus(201)
    @RolesAllowed(Role.NUMBER_ADMIN)
    @Operation(summary = "Allocate a block or a single number to a RespOrg, and publish a trust list that says so")
    public Block allocate(NewBlock request) {
        String respOrg = Registration.idIn("respOrg", request.respOrg());
        return idempotency.once(
                request,
                Block.class,
                () -> changes.publishing(() -> {
                    if (Participant.active(respOrg, Kind.RESP_ORG).isEmpty()) {
                        throw Refusal.unprocessable(
                                "respOrg", respOrg + " is not an active RespOrg. Register it first.");
                    }
                    audit.record(
                            caller.party(),
                            "number.allocated",
                            request.numbers().toString(),
                            "to " + respOrg,
                            respOrg);
                    return view(allocations.add(respOrg, request.numbers()));
                }));
    }

    @GET
    @RolesAllowed({Role.NUMBER_ADMIN, Role.AUDITOR, Role.RESP_ORG})
    @Operation(summary = "List the blocks. A RespOrg sees its own.")
    public Page<Block> list(@BeanParam Paging paging) {
        return paging.fetch(
                most -> allocations.after(caller.scope(), paging.cursor(), most),
                Allocation::id,
                AllocationResource::view);
    }

    @DELETE
    @Path("/{id}")
    @RolesAllowed(Role.NUMBER_ADMIN)
    @Operation(
            summary =
                    "Withdraw what a RespOrg still has of a block. Its assignments end, and its certificates are revoked.")
    public void withdraw(@PathParam("id") String id) {
        changes.publishing(() -> {
            Instant now = clock.instant();
            List<Allocation> parts = allocations.withdraw(id, now);
            if (parts.isEmpty()) {
                throw Refusal.notFound("allocation " + id + " of which its RespOrg still has numbers");
            }
            for (Allocation part : parts) {
                history.end(part.respOrg(), part.numbers(), now);
                changes.announce(new DomainEvent.AllocationWithdrawn(part.numbers(), part.respOrg(), now));
                audit.record(
                        caller.party(),
                        "allocation.withdrawn",
                        part.numbers().toString(),
                        "from " + part.respOrg(),
                        part.respOrg());
            }
            return parts;
        });
    }

    private static Block view(Allocation allocation) {
        return new Block(allocation.id(), allocation.respOrg(), allocation.numbers());
    }
}
