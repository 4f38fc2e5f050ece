package org.vesper.resporg.assignment;

import static java.util.Objects.requireNonNullElse;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.authority.TextRules;
import org.vesper.platform.caller.Caller;
import org.vesper.platform.client.Role;
import org.vesper.platform.problem.Fields;
import org.vesper.platform.problem.Refusal;
import org.vesper.platform.store.AssignmentTable;
import org.vesper.platform.store.Idempotency;
import org.vesper.platform.store.NumberAssignment;
import org.vesper.platform.store.Page;
import org.vesper.platform.store.Paging;
import org.vesper.resporg.entity.Enrolment;
import org.vesper.resporg.entity.Enrolments;
import org.vesper.stir.number.NumberRange;

@Path("/v1")
public class AssignmentResource {
    public record NewAssignment(String entity, NumberRange numbers) {}

    /** With {@code entity}, nothing is released if any of the numbers is another's. */
    public record Release(NumberRange numbers, @Nullable String entity) {}

    public record Released(List<NumberAssignment> released) {}

    private final Assignments assignments;
    private final Enrolments enrolments;
    private final Idempotency idempotency;
    private final Caller caller;

    AssignmentResource(Assignments assignments, Enrolments enrolments, Idempotency idempotency, Caller caller) {
        this.assignments = assignments;
        this.enrolments = enrolments;
        this.idempotency = idempotency;
        this.caller = caller;
    }

    @POST
    @Path("/assignments")
    @ResponseStatus(201)
    @RolesAllowed(Role.RESP_ORG)
    @Operation(summary = "Assign a number or a range to an entity, and tell the Number Administrator")
    public NumberAssignment assign(NewAssignment request) {
        TextRules.id("entity", request.entity());
        return idempotency.once(
                request,
                NumberAssignment.class,
                () -> assignments.assign(caller.party(), request.entity(), request.numbers()));
    }

    @POST
    @Path("/releases")
    @ResponseStatus(201)
    @RolesAllowed(Role.RESP_ORG)
    @Operation(
            summary =
                    "End the assignment of a number or a range. The rest of a larger range stays, and the certificates are revoked.")
    public Released release(Release request) {
        TextRules.id("entity", requireNonNullElse(request.entity(), ""));
        return idempotency.once(
                request,
                Released.class,
                () -> new Released(assignments.release(caller.party(), request.numbers(), request.entity())));
    }

    @GET
    @Path("/assignments")
    @RolesAllowed({Role.RESP_ORG, Role.ENTITY})
    @Operation(
            summary =
                    "List the caller's assignments in order: all, those of one entity, or the one that holds a number")
    public Page<NumberAssignment> list(
            @QueryParam("entity") @Nullable String entity,
            @QueryParam("number") @Nullable String number,
            @BeanParam Paging paging) {
        TextRules.id("entity", requireNonNullElse(entity, ""));
        TextRules.note("number", requireNonNullElse(number, ""), Enrolment.MAX_TEXT);
        boolean asRespOrg = caller.has(Role.RESP_ORG);
        String only = asRespOrg ? entity : caller.party();
        String respOrg = asRespOrg
                ? caller.party()
                : enrolments.respOrgOf(caller.party()).orElse("");
        AssignmentTable table = assignments.table();
        if (only != null && !enrolments.respOrgOf(only).equals(Optional.of(respOrg))) {
            throw Refusal.notFound("entity " + only);
        }
        if (number != null) {
            return new Page<>(
                    table
                            .firstOverlapping(respOrg, Fields.number("number", number))
                            .filter(held -> only == null || held.entity().equals(only))
                            .stream()
                            .toList(),
                    null);
        }
        return paging.fetch(
                most -> only == null
                        ? table.after(respOrg, paging.after(), most)
                        : table.ofEntityAfter(only, paging.after(), most),
                held -> held.numbers().start(),
                Function.identity());
    }
}
