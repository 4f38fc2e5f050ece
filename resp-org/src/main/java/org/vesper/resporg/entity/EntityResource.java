package org.vesper.resporg.entity;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import jakarta.annotation.security.RolesAllowed;
import jakarta.transaction.Transactional;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import java.util.Objects;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.audit.AuditTrail;
import org.vesper.platform.authority.TextRules;
import org.vesper.platform.caller.Caller;
import org.vesper.platform.client.Role;
import org.vesper.platform.problem.Refusal;
import org.vesper.platform.store.Idempotency;
import org.vesper.platform.store.Ids;
import org.vesper.platform.store.Locks;
import org.vesper.platform.store.Page;
import org.vesper.platform.store.Paging;

@Path("/v1/entities")
@RolesAllowed(Role.RESP_ORG)
public class EntityResource {
    /** {@code kind} is business unless given. {@code reference} is the RespOrg's own key for the customer. */
    public record EntityDetails(
            String name,
            @Nullable EntityKind kind,
            @Nullable String reference) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record EnrolledEntity(
            String id,
            String name,
            EntityKind kind,
            @Nullable String reference) {}

    private final Enrolments enrolments;
    private final Erasures erasures;
    private final Idempotency idempotency;
    private final AuditTrail audit;
    private final Locks locks;
    private final Caller caller;

    EntityResource(
            Enrolments enrolments,
            Erasures erasures,
            Idempotency idempotency,
            AuditTrail audit,
            Locks locks,
            Caller caller) {
        this.enrolments = enrolments;
        this.erasures = erasures;
        this.idempotency = idempotency;
        this.audit = audit;
        this.locks = locks;
        this.caller = caller;
    }

    @POST
    @ResponseStatus(201)
    @Operation(summary = "Enrol a business or a private person under a random, opaque id")
    public EnrolledEntity enrol(EntityDetails details) {
        EnrolledEntity receipt = idempotency.once(details, EnrolledEntity.class, () -> {
            Enrolment enrolment = new Enrolment(
                    Ids.forEntityOf(caller.party()),
                    caller.party(),
                    requireNonNullElse(details.kind(), EntityKind.BUSINESS),
                    name(details),
                    freeReference(details, ""));
            enrolments.add(enrolment);
            audit.record(caller.party(), "entity.enrolled", enrolment.id(), "", enrolment.id());
            // The answer to an Idempotency-Key is remembered where an erasure could not reach it, so it has no name.
            return new EnrolledEntity(enrolment.id(), "", enrolment.kind(), null);
        });
        return show(receipt.id());
    }

    @GET
    @Operation(
            summary =
                    "List the RespOrg's entities, or the one with a reference. A search finds part of a name, a reference or an id.")
    public Page<EnrolledEntity> list(
            @QueryParam("reference") @Nullable String reference,
            @QueryParam("search") @DefaultValue("") String search,
            @BeanParam Paging paging) {
        TextRules.note("search", search, Enrolment.MAX_TEXT);
        TextRules.note("reference", requireNonNullElse(reference, ""), Enrolment.MAX_TEXT);
        String respOrg = caller.party();
        return paging.fetch(
                most -> reference == null
                        ? enrolments.search(respOrg, Enrolment.tidy(search).strip(), paging.cursor(), most)
                        : enrolments
                                .withReference(
                                        respOrg, Enrolment.tidy(reference).strip())
                                .stream()
                                .toList(),
                Enrolment::id,
                EntityResource::view);
    }

    @GET
    @Path("/{id}")
    @Operation(summary = "Show an entity")
    public EnrolledEntity show(@PathParam("id") String id) {
        return view(own(id));
    }

    @PUT
    @Path("/{id}")
    @Transactional
    @Operation(summary = "Replace an entity's details. Its id and numbers stay.")
    public EnrolledEntity amend(@PathParam("id") String id, EntityDetails details) {
        locks.take(Enrolment.lockOf(caller.party()));
        Enrolment before = own(id);
        Enrolment amended = new Enrolment(
                id,
                before.respOrg(),
                requireNonNullElse(details.kind(), before.kind()),
                name(details),
                freeReference(details, id));
        enrolments.update(amended);
        if (!amended.name().equals(before.name()) || !Objects.equals(amended.reference(), before.reference())) {
            erasures.forgetFormer(before);
        }
        audit.record(caller.party(), "entity.amended", id, "", id);
        return view(amended);
    }

    @DELETE
    @Path("/{id}")
    @Transactional
    @Operation(summary = "Erase an entity that holds no number, and tell the other participants")
    public void erase(@PathParam("id") String id) {
        locks.take(Enrolment.lockOf(caller.party()));
        erasures.erase(own(id));
    }

    private Enrolment own(String id) {
        String respOrg = caller.party();
        return enrolments
                .find(id)
                .filter(found -> found.respOrg().equals(respOrg))
                .orElseThrow(() -> Refusal.notFound("entity " + id));
    }

    private static String name(EntityDetails details) {
        return TextRules.line("name", Enrolment.tidy(details.name()), Enrolment.MAX_TEXT);
    }

    private @Nullable String freeReference(EntityDetails details, String except) {
        String given = details.reference();
        if (given == null) {
            return null;
        }
        String reference = TextRules.line("reference", Enrolment.tidy(given), Enrolment.MAX_TEXT);
        locks.take(Enrolment.lockOf(caller.party()));
        if (enrolments
                .withReference(caller.party(), reference)
                .filter(other -> !other.id().equals(except))
                .isPresent()) {
            throw Refusal.conflict("reference", "Another entity has this reference.");
        }
        return reference;
    }

    private static EnrolledEntity view(Enrolment enrolment) {
        return new EnrolledEntity(enrolment.id(), enrolment.name(), enrolment.kind(), enrolment.reference());
    }
}
