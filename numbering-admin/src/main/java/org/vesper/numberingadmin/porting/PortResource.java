package org.vesper.numberingadmin.porting;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.vesper.numberingadmin.allocation.Allocation;
import org.vesper.numberingadmin.allocation.Allocations;
import org.vesper.numberingadmin.allocation.Port;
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
import org.vesper.stir.number.NumberSet;

@Path("/v1/ports")
public class PortResource {
    public record NewPort(NumberRange numbers, String to) {}

    public record PortView(String id, NumberRange numbers, String from, String to, Instant at) {}

    private final Allocations allocations;
    private final RegistryChanges changes;
    private final AssignmentHistory history;
    private final Idempotency idempotency;
    private final AuditTrail audit;
    private final Caller caller;
    private final Clock clock;

    PortResource(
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
    @Operation(summary = "Move numbers to another RespOrg. Their assignments end, and their certificates are revoked.")
    public DomainEvent.NumbersPorted port(NewPort request) {
        String winner = Registration.idIn("to", request.to());
        return idempotency.once(
                request,
                DomainEvent.NumbersPorted.class,
                () -> changes.publishing(() -> {
                    NumberRange numbers = request.numbers();
                    List<Allocation> blocks = allocations.overlapping(numbers);
                    DomainEvent.NumbersPorted port =
                            new DomainEvent.NumbersPorted(numbers, holder(blocks, numbers), winner, clock.instant());
                    if (Participant.active(port.to(), Kind.RESP_ORG).isEmpty()
                            || port.to().equals(port.from())) {
                        throw Refusal.unprocessable(
                                "to",
                                "to must be an active RespOrg other than " + port.from()
                                        + ", which has the numbers now.");
                    }
                    blocks.forEach(block -> allocations.takeOut(block, numbers, port.at()));
                    allocations.add(port.to(), numbers);
                    new Port(port).persist();
                    history.end(port.from(), numbers, port.at());
                    changes.announce(port);
                    audit.record(
                            caller.party(),
                            "number.ported",
                            numbers.toString(),
                            "from " + port.from() + " to " + port.to(),
                            port.from(),
                            port.to());
                    return port;
                }));
    }

    @GET
    @RolesAllowed({Role.NUMBER_ADMIN, Role.AUDITOR, Role.RESP_ORG})
    @Operation(summary = "List the ports, the oldest first. A RespOrg sees those that it won or lost.")
    public Page<PortView> list(@BeanParam Paging paging) {
        return paging.of(Port.after(paging.cursor(), caller.scope()), Port::id, PortResource::view);
    }

    private static PortView view(Port port) {
        DomainEvent.NumbersPorted moved = port.event();
        return new PortView(port.id(), moved.numbers(), moved.from(), moved.to(), moved.at());
    }

    private static String holder(List<Allocation> blocks, NumberRange numbers) {
        if (blocks.stream().map(Allocation::respOrg).distinct().count() != 1
                || !new NumberSet(blocks.stream().map(Allocation::numbers).toList()).covers(numbers)) {
            throw Refusal.unprocessable("numbers", "All of " + numbers + " must be allocated to one RespOrg.");
        }
        return blocks.get(0).respOrg();
    }
}
