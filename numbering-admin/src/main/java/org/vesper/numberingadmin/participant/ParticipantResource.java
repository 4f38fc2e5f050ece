package org.vesper.numberingadmin.participant;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import java.util.function.Consumer;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.vesper.numberingadmin.credential.CredentialIssuer;
import org.vesper.platform.client.Credentials;
import org.vesper.platform.client.Role;
import org.vesper.platform.problem.Refusal;
import org.vesper.platform.store.Idempotency;
import org.vesper.platform.store.Page;
import org.vesper.platform.store.Paging;
import org.vesper.stir.crypto.VerifyingKey;

@Path("/v1/participants")
@RolesAllowed(Role.NUMBER_ADMIN)
public class ParticipantResource {
    public record Listed(Registration registration, boolean suspended) {}

    public record NewKey(VerifyingKey key) {}

    private final RegistryChanges changes;
    private final CredentialIssuer issuer;
    private final Idempotency idempotency;

    ParticipantResource(RegistryChanges changes, CredentialIssuer issuer, Idempotency idempotency) {
        this.changes = changes;
        this.issuer = issuer;
        this.idempotency = idempotency;
    }

    @POST
    @ResponseStatus(201)
    @Operation(summary = "Register a participant, and publish a trust list that has it")
    public Listed register(Registration registration) {
        registration.check();
        return idempotency.once(
                registration,
                Listed.class,
                () -> changes.publishing(() -> {
                    if (Participant.findByIdOptional(registration.id()).isPresent()) {
                        throw Refusal.conflict("id", registration.id() + " is already registered. Choose another id.");
                    }
                    Participant participant = new Participant(registration);
                    participant.persist();
                    return view(participant);
                }));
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

    @POST
    @Path("/{id}/keys")
    @Operation(summary = "List a signing key of a RespOrg or a Claim Agent, beside those that it has")
    public Listed addKey(@PathParam("id") String id, NewKey request) {
        return change(id, participant -> participant.addKey(request.key()));
    }

    @POST
    @Path("/{id}/suspension")
    @Operation(summary = "Take a participant off the trust list")
    public Listed suspend(@PathParam("id") String id) {
        return change(id, Participant::suspend);
    }

    @POST
    @Path("/{id}/credentials")
    @ResponseStatus(201)
    @Operation(summary = "Issue a participant's login. Its earlier secret stops working.")
    public Credentials issueCredentials(@PathParam("id") String id) {
        return idempotency.once(id, Credentials.class, () -> {
            Participant participant = Participant.named(id);
            return issuer.issue(
                    id,
                    participant
                            .kind
                            .role()
                            .filter(role -> !participant.suspended)
                            .orElseThrow(() -> Refusal.unprocessable(
                                    null, "Only an active RespOrg, Claim Agent or carrier has a login.")));
        });
    }

    private Listed change(String id, Consumer<Participant> change) {
        return changes.publishing(() -> {
            Participant participant = Participant.named(id);
            change.accept(participant);
            return view(participant);
        });
    }

    private static Listed view(Participant participant) {
        return new Listed(participant.registration(), participant.suspended);
    }
}
