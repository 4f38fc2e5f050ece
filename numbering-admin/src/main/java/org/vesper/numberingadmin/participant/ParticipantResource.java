package org.vesper.numberingadmin.participant;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import java.time.Instant;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.caller.Caller;
import org.vesper.platform.client.Credentials;
import org.vesper.platform.client.Role;
import org.vesper.platform.store.Idempotency;
import org.vesper.platform.store.Page;
import org.vesper.platform.store.Paging;
import org.vesper.stir.crypto.VerifyingKey;

@Path("/v1/participants")
@RolesAllowed(Role.NUMBER_ADMIN)
public class ParticipantResource {
    /** {@code retirements} says when each replaced key leaves the trust list. */
    public record Listed(Registration registration, Participant.Standing standing, Map<String, Instant> retirements) {}

    /** The participant's other keys stay listed for {@code overlapSeconds}, which is a day unless given. */
    public record NewKey(VerifyingKey key, @Nullable Long overlapSeconds) {}

    private final Registry registry;
    private final Idempotency idempotency;
    private final Caller caller;

    ParticipantResource(Registry registry, Idempotency idempotency, Caller caller) {
        this.registry = registry;
        this.idempotency = idempotency;
        this.caller = caller;
    }

    @POST
    @ResponseStatus(201)
    @Operation(summary = "Register a participant, and publish a trust list that has it")
    public Listed register(Registration registration) {
        registration.check();
        return idempotency.once(
                registration, Listed.class, () -> view(registry.register(caller.party(), registration)));
    }

    @GET
    @RolesAllowed({Role.NUMBER_ADMIN, Role.AUDITOR})
    @Operation(summary = "List the participants")
    public Page<Listed> list(@BeanParam Paging paging) {
        return paging.<Participant, Listed>of(
                Participant.find("id > ?1 order by id", paging.cursor()),
                participant -> participant.id,
                ParticipantResource::view);
    }

    @GET
    @Path("/{id}")
    @RolesAllowed({Role.NUMBER_ADMIN, Role.AUDITOR})
    @Operation(summary = "Show a participant")
    public Listed show(@PathParam("id") String id) {
        return view(Participant.named(id));
    }

    @PUT
    @Path("/{id}")
    @Operation(summary = "Amend a participant's registration. A member that is left out stays as it is.")
    public Listed amend(@PathParam("id") String id, Registration registration) {
        return view(registry.amend(caller.party(), id, registration));
    }

    @DELETE
    @Path("/{id}")
    @Operation(summary = "Remove a participant for good, with its client credentials")
    public Listed remove(@PathParam("id") String id) {
        return view(registry.remove(caller.party(), id));
    }

    @POST
    @Path("/{id}/keys")
    @Operation(summary = "List a new signing key of a RespOrg or a Claim Agent. Its others retire after an overlap.")
    public Listed rollOver(@PathParam("id") String id, NewKey request) {
        return view(registry.rollOver(caller.party(), id, request.key(), request.overlapSeconds()));
    }

    @POST
    @Path("/{id}/suspension")
    @Operation(
            summary =
                    "Take a participant off the trust list, refuse its bearer tokens, and have the certificates that rest on it revoked")
    public Listed suspend(@PathParam("id") String id) {
        return view(registry.suspend(caller.party(), id));
    }

    @DELETE
    @Path("/{id}/suspension")
    @Operation(summary = "Reinstate a suspended participant")
    public Listed reinstate(@PathParam("id") String id) {
        return view(registry.reinstate(caller.party(), id));
    }

    @POST
    @Path("/{id}/credentials")
    @ResponseStatus(201)
    @Operation(summary = "Create a participant's OAuth client credentials. Its earlier secret stops working.")
    public Credentials issueCredentials(@PathParam("id") String id) {
        return idempotency.once(id, Credentials.class, () -> registry.issueCredentials(caller.party(), id));
    }

    private static Listed view(Participant participant) {
        return new Listed(participant.registration(), participant.standing, participant.retirements());
    }
}
