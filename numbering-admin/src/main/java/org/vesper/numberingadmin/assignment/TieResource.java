package org.vesper.numberingadmin.assignment;

import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.jwt.JsonWebToken;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;
import org.vesper.numberingadmin.participant.Kind;
import org.vesper.numberingadmin.participant.Participant;
import org.vesper.numberingadmin.participant.Registration;
import org.vesper.platform.caller.Caller;
import org.vesper.platform.client.Credentials;
import org.vesper.platform.client.Role;
import org.vesper.platform.problem.Fields;
import org.vesper.platform.problem.Problem;
import org.vesper.platform.problem.Refusal;
import org.vesper.platform.store.Idempotency;
import org.vesper.platform.store.Ids;
import org.vesper.stir.number.NumberRange;

/** The API calls an assignment, as the administrator records it, a tie. The ids of its operations come from this name. */
@Path("/v1")
public class TieResource {
    private final AssignmentHistory history;
    private final KnownEntities known;
    private final EntityCredentials credentials;
    private final Idempotency idempotency;
    private final SecurityIdentity identity;
    private final Caller caller;
    private final Clock clock;

    TieResource(
            AssignmentHistory history,
            KnownEntities known,
            EntityCredentials credentials,
            Idempotency idempotency,
            SecurityIdentity identity,
            Caller caller,
            Clock clock) {
        this.history = history;
        this.known = known;
        this.credentials = credentials;
        this.idempotency = idempotency;
        this.identity = identity;
        this.caller = caller;
        this.clock = clock;
    }

    @GET
    @Path("/ties/{number}")
    @RolesAllowed({Role.NUMBER_ADMIN, Role.AUDITOR, Role.RESP_ORG})
    @Operation(
            summary =
                    "Trace a number to its RespOrg and opaque entity id, now or at a given time. A RespOrg sees its own.")
    public AssignmentHistory.AssignmentPeriod trace(
            @PathParam("number") String number, @QueryParam("at") @Nullable String at) {
        NumberRange wanted = Fields.number("number", number);
        Instant time = at == null ? clock.instant() : Fields.time("at", at);
        Optional<String> scope = caller.scope();
        return history.trace(wanted, time)
                .filter(period -> scope.map(period.respOrg()::equals).orElse(true))
                .orElseThrow(() -> Refusal.notFound("assignment of " + wanted + " at " + time));
    }

    @POST
    @Path("/entities/{id}/credentials")
    @ResponseStatus(201)
    @RolesAllowed(Role.RESP_ORG)
    @Operation(
            summary =
                    "Create OAuth client credentials for one of the RespOrg's entities. Its earlier secret stops working.")
    public Credentials issueCredentials(@PathParam("id") String id) {
        String respOrg = caller.party();
        requireOwn(id);
        return idempotency.once(id, Credentials.class, () -> {
            if (!known.adopt(respOrg, List.of(id))) {
                throw noEntity(id);
            }
            return credentials.issue(respOrg, id);
        });
    }

    @DELETE
    @Path("/entities/{id}/credentials")
    @RolesAllowed({Role.NUMBER_ADMIN, Role.RESP_ORG})
    @Operation(summary = "Withdraw an entity's OAuth client credentials. Its bearer tokens and its grants end too.")
    public void withdrawCredentials(@PathParam("id") String id) {
        String respOrg;
        if (caller.has(Role.NUMBER_ADMIN)) {
            respOrg = known.respOrgOf(id).orElseThrow(() -> noEntity(id));
        } else {
            requireOwn(id);
            respOrg = caller.party();
        }
        EntityCredentials.Outcome outcome = credentials.withdraw(caller.party(), id, respOrg);
        if (outcome == EntityCredentials.Outcome.CLIENT_LEFT) {
            throw Refusal.unavailable("The bearer tokens and grants have ended, but Keycloak did not delete the client."
                    + " That is tried again until it succeeds.");
        } else if (outcome == EntityCredentials.Outcome.NOT_LISTED) {
            throw new Refusal(
                    Problem.of(
                            429,
                            "The grants have ended, but not the bearer tokens. The entity has no client here, and "
                                    + EntityCredentials.MAX_LISTED
                                    + " of your withdrawals are on the trust list. Try again later, or ask the administrator."));
        }
    }

    private void requireOwn(String entity) {
        String party = caller.party();
        Registration respOrg = Participant.active(party, Kind.RESP_ORG)
                .orElseThrow(() -> Refusal.forbidden(party + " is not an active RespOrg."));
        boolean own = Ids.isEntity(entity)
                && known.respOrgOf(entity)
                        .map(party::equals)
                        .orElseGet(() -> identity.getPrincipal() instanceof JsonWebToken token
                                && !Enrolment.isDenied(respOrg, token.getRawToken(), entity));
        if (!own) {
            throw noEntity(entity);
        }
    }

    private static Refusal noEntity(String id) {
        return Refusal.notFound("entity " + id);
    }
}
