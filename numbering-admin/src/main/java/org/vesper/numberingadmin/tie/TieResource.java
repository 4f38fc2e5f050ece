package org.vesper.numberingadmin.tie;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.vesper.numberingadmin.credential.CredentialIssuer;
import org.vesper.numberingadmin.participant.Participant;
import org.vesper.platform.client.Credentials;
import org.vesper.platform.client.Role;
import org.vesper.platform.login.Caller;
import org.vesper.platform.problem.Fields;
import org.vesper.platform.problem.Refusal;
import org.vesper.platform.store.HeldNumbers;
import org.vesper.platform.store.Idempotency;
import org.vesper.platform.store.Ids;
import org.vesper.platform.store.Locks;
import org.vesper.stir.number.NumberRange;

@Path("/v1")
public class TieResource {
    public record NumberTie(NumberRange numbers, String respOrg, String entity, Instant since) {}

    private final CredentialIssuer issuer;
    private final Idempotency idempotency;
    private final Locks locks;
    private final Caller caller;

    TieResource(CredentialIssuer issuer, Idempotency idempotency, Locks locks, Caller caller) {
        this.issuer = issuer;
        this.idempotency = idempotency;
        this.locks = locks;
        this.caller = caller;
    }

    @GET
    @Path("/ties/{number}")
    @RolesAllowed({Role.NUMBER_ADMIN, Role.AUDITOR, Role.RESP_ORG})
    @Operation(summary = "Trace a number to its RespOrg and opaque entity id. A RespOrg sees its own.")
    public NumberTie trace(@PathParam("number") String number) {
        long wanted = Fields.number("number", number);
        return Tie.<Tie>find(HeldNumbers.overlapping(Tie.class), wanted, wanted)
                .firstResultOptional()
                .filter(tie -> caller.scope().map(tie.respOrg::equals).orElse(true))
                .map(tie -> new NumberTie(tie.numbers(), tie.respOrg, tie.entity, tie.since))
                .orElseThrow(() -> Refusal.notFound("tie for " + wanted));
    }

    @POST
    @Path("/entities/{id}/credentials")
    @ResponseStatus(201)
    @RolesAllowed(Role.RESP_ORG)
    @Operation(summary = "Issue the login of one of the RespOrg's entities. Its earlier secret stops working.")
    public Credentials issueCredentials(@PathParam("id") String id) {
        if (!Participant.isActiveRespOrg(caller.party())) {
            throw Refusal.forbidden(caller.party() + " is not an active RespOrg.");
        }
        return idempotency.once(id, Credentials.class, () -> {
            if (!Ids.isEntity(id) || !KnownEntity.adopt(id, caller.party(), locks)) {
                throw Refusal.notFound("entity " + id);
            }
            return issuer.issue(id, Role.ENTITY);
        });
    }
}
