package org.vesper.numberingadmin.dispute;

import jakarta.annotation.security.RolesAllowed;
import jakarta.persistence.LockModeType;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.caller.Caller;
import org.vesper.platform.client.Role;
import org.vesper.platform.problem.Fields;
import org.vesper.platform.store.Page;
import org.vesper.platform.store.Paging;

@Path("/v1/disputes")
@RolesAllowed({Role.NUMBER_ADMIN, Role.AUDITOR, Role.RESP_ORG})
public class DisputeResource {
    private static final int MAX_NOTE = 2000;
    private static final int MAX_SUBJECT = 64;

    /** Every RespOrg that the dispute concerns can read the note. */
    public record Statement(String note) {}

    public record Ruling(boolean upheld, String note) {}

    private final Disputes disputes;
    private final Caller caller;

    DisputeResource(Disputes disputes, Caller caller) {
        this.disputes = disputes;
        this.caller = caller;
    }

    @GET
    @Operation(
            summary =
                    "List the disputes, oldest first, by state or by the id of a certificate or a log. A RespOrg sees those that concern it.")
    public Page<DisputeView> list(
            @QueryParam("state") @Nullable String state,
            @QueryParam("subject") @DefaultValue("") String subject,
            @BeanParam Paging paging) {
        List<DisputeState> states = state == null
                ? List.of(DisputeState.values())
                : List.of(Fields.choice("state", state, DisputeState.class));
        return paging.<Dispute, DisputeView>of(
                Dispute.find(
                        "from Dispute d where d.state in ?1 and (?2 = '' or d.subject = ?2) and (?3 = '' or array_contains(d.respOrgs, ?3)) and d.id > ?4 order by d.id",
                        states,
                        subject.isEmpty() ? "" : Fields.line("subject", subject, MAX_SUBJECT),
                        caller.scope().orElse(""),
                        paging.cursor()),
                dispute -> dispute.id,
                Dispute::view);
    }

    @GET
    @Path("/{id}")
    @Operation(summary = "Show a dispute, with its evidence and history")
    public DisputeView show(@PathParam("id") String id) {
        return Disputes.visible(id, caller.scope(), LockModeType.NONE).view();
    }

    @POST
    @Path("/{id}/statements")
    @RolesAllowed(Role.RESP_ORG)
    @Operation(summary = "Answer a dispute that concerns the RespOrg")
    public DisputeView answer(@PathParam("id") String id, Statement statement) {
        return disputes.move(
                id,
                Optional.of(caller.party()),
                caller.party(),
                DisputeState.ANSWERED,
                Fields.line("note", statement.note(), MAX_NOTE));
    }

    @POST
    @Path("/{id}/ruling")
    @RolesAllowed(Role.NUMBER_ADMIN)
    @Operation(
            summary =
                    "Uphold or dismiss a dispute. Upholding one about a certificate has it revoked. Suspending whoever is at fault is a step of its own.")
    public DisputeView rule(@PathParam("id") String id, Ruling ruling) {
        return disputes.move(
                id,
                Optional.empty(),
                caller.party(),
                ruling.upheld() ? DisputeState.UPHELD : DisputeState.DISMISSED,
                Fields.line("note", ruling.note(), MAX_NOTE));
    }
}
