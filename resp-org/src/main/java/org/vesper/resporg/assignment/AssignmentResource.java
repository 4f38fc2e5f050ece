package org.vesper.resporg.assignment;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.client.Role;
import org.vesper.platform.login.Caller;
import org.vesper.platform.problem.Fields;
import org.vesper.platform.store.Idempotency;
import org.vesper.platform.store.Page;
import org.vesper.platform.store.Paging;
import org.vesper.stir.number.NumberRange;

@Path("/v1/assignments")
public class AssignmentResource {
    public record NewAssignment(String entity, NumberRange numbers) {}

    public record AssignedNumbers(String id, String entity, NumberRange numbers, Instant since) {}

    private final Assignments assignments;
    private final Idempotency idempotency;
    private final Caller caller;

    AssignmentResource(Assignments assignments, Idempotency idempotency, Caller caller) {
        this.assignments = assignments;
        this.idempotency = idempotency;
        this.caller = caller;
    }

    @POST
    @ResponseStatus(201)
    @RolesAllowed(Role.RESP_ORG)
    @Operation(summary = "Assign a number or a range to an entity, and tell the Number Administrator")
    public AssignedNumbers assign(NewAssignment request) {
        return idempotency.once(
                request,
                AssignedNumbers.class,
                () -> view(assignments.assign(caller.party(), request.entity(), request.numbers())));
    }

    @GET
    @RolesAllowed({Role.RESP_ORG, Role.ENTITY})
    @Operation(summary = "List the caller's assignments, or the one that holds a number")
    public Page<AssignedNumbers> list(@QueryParam("number") @Nullable String number, @BeanParam Paging paging) {
        String party = caller.party();
        boolean respOrg = caller.has(Role.RESP_ORG);
        if (number != null) {
            return new Page<>(
                    Assignment.overlapping(Fields.read("number", () -> NumberRange.parse(number, null))).stream()
                            .filter(held -> party.equals(respOrg ? held.respOrg : held.entity))
                            .map(AssignmentResource::view)
                            .toList(),
                    null);
        }
        return paging.<Assignment, AssignedNumbers>of(
                Assignment.find(
                        (respOrg ? "respOrg" : "entity") + " = ?1 and id > ?2 order by id", party, paging.cursor()),
                held -> held.id,
                AssignmentResource::view);
    }

    private static AssignedNumbers view(Assignment assignment) {
        return new AssignedNumbers(assignment.id, assignment.entity, assignment.numbers(), assignment.since);
    }
}
