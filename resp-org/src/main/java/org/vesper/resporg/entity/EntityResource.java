package org.vesper.resporg.entity;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.vesper.platform.client.Role;
import org.vesper.platform.login.Caller;
import org.vesper.platform.problem.Fields;
import org.vesper.platform.problem.Refusal;
import org.vesper.platform.store.Idempotency;
import org.vesper.platform.store.Page;
import org.vesper.platform.store.Paging;

@Path("/v1/entities")
@RolesAllowed(Role.RESP_ORG)
public class EntityResource {
    public record NewEntity(String name) {}

    public record EnrolledEntity(String id, String name) {}

    private final Idempotency idempotency;
    private final Caller caller;

    EntityResource(Idempotency idempotency, Caller caller) {
        this.idempotency = idempotency;
        this.caller = caller;
    }

    @POST
    @ResponseStatus(201)
    @Operation(summary = "Enrol an entity under a random, opaque id")
    public EnrolledEntity enrol(NewEntity request) {
        return idempotency.once(request, EnrolledEntity.class, () -> {
            Enrolment enrolment = new Enrolment(caller.party(), Fields.line("name", request.name(), 200));
            enrolment.persist();
            return view(enrolment);
        });
    }

    @GET
    @Operation(summary = "List the RespOrg's entities")
    public Page<EnrolledEntity> list(@BeanParam Paging paging) {
        return paging.<Enrolment, EnrolledEntity>of(
                Enrolment.find("respOrg = ?1 and id > ?2 order by id", caller.party(), paging.cursor()),
                enrolment -> enrolment.id,
                EntityResource::view);
    }

    @GET
    @Path("/{id}")
    @Operation(summary = "Show an entity")
    public EnrolledEntity show(@PathParam("id") String id) {
        return Enrolment.<Enrolment>find("id = ?1 and respOrg = ?2", id, caller.party())
                .firstResultOptional()
                .map(EntityResource::view)
                .orElseThrow(() -> Refusal.notFound("entity " + id));
    }

    private static EnrolledEntity view(Enrolment enrolment) {
        return new EnrolledEntity(enrolment.id, enrolment.name);
    }
}
