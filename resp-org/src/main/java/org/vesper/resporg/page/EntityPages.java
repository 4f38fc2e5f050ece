package org.vesper.resporg.page;

import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.client.Role;
import org.vesper.platform.page.Formats;
import org.vesper.platform.page.Forms;
import org.vesper.platform.page.Notices;
import org.vesper.platform.page.PagePaths;
import org.vesper.platform.problem.Fields;
import org.vesper.platform.store.NumberAssignment;
import org.vesper.platform.store.Page;
import org.vesper.platform.store.Paging;
import org.vesper.resporg.assignment.AssignmentResource;
import org.vesper.resporg.assignment.InventoryResource;
import org.vesper.resporg.entity.EntityKind;
import org.vesper.resporg.entity.EntityResource;
import org.vesper.stir.number.NumberRange;

@Path(EntityPages.PATH)
@RolesAllowed(Role.RESP_ORG)
@Produces(MediaType.TEXT_HTML)
public class EntityPages {
    static final String PATH = PagePaths.STAFF + "/entities";

    private static final Paging FIRST_FREE = new Paging("", "5");

    public record Entities(String sought, Page<EntityResource.EnrolledEntity> page) implements TemplateInstance {}

    public record Details(EntityResource.EnrolledEntity entity, Page<NumberAssignment> assigned, List<NumberRange> free)
            implements TemplateInstance {}

    private final EntityResource entities;
    private final AssignmentResource assignments;
    private final InventoryResource inventory;
    private final Notices notices;

    EntityPages(EntityResource entities, AssignmentResource assignments, InventoryResource inventory, Notices notices) {
        this.entities = entities;
        this.assignments = assignments;
        this.inventory = inventory;
        this.notices = notices;
    }

    @GET
    public TemplateInstance list(@RestQuery @DefaultValue("") String search, @BeanParam Paging paging) {
        return new Entities(search, entities.list(null, search, paging));
    }

    @POST
    public Response enrol(
            @RestForm @Nullable String name, @RestForm @Nullable String kind, @RestForm @Nullable String reference) {
        return notices.goTo(
                PATH + "/" + entities.enrol(details(name, kind, reference)).id(), "The entity is enrolled.");
    }

    @GET
    @Path("/{id}")
    public TemplateInstance show(@RestPath String id, @BeanParam Paging paging) {
        return new Details(
                entities.show(id),
                assignments.list(id, null, paging),
                inventory.free(FIRST_FREE).items());
    }

    @POST
    @Path("/{id}")
    public Response amend(
            @RestPath String id,
            @RestForm @Nullable String name,
            @RestForm @Nullable String kind,
            @RestForm @Nullable String reference) {
        return notices.goTo(
                PATH + "/" + entities.amend(id, details(name, kind, reference)).id(), "The details are saved.");
    }

    @POST
    @Path("/{id}/assignments")
    public Response assign(@RestPath String id, @RestForm @Nullable String numbers, @RestForm @Nullable String count) {
        NumberAssignment assignment =
                assignments.assign(new AssignmentResource.NewAssignment(id, Forms.numbers(numbers, count)));
        return notices.goTo(
                PATH + "/" + assignment.entity(), "Assigned " + Formats.dialled(assignment.numbers()) + ".");
    }

    /** On a page that has been open for long, the numbers may be another entity's by now. */
    @POST
    @Path("/{id}/releases")
    public Response release(@RestPath String id, @RestForm @Nullable String numbers, @RestForm @Nullable String count) {
        String entity = entities.show(id).id();
        NumberRange range = Forms.numbers(numbers, count);
        assignments.release(new AssignmentResource.Release(range, entity));
        return notices.goTo(PATH + "/" + entity, "Released " + Formats.dialled(range) + ".");
    }

    @POST
    @Path("/{id}/erasure")
    public Response erase(@RestPath String id) {
        entities.erase(id);
        return notices.goTo(PATH, "The entity is erased.");
    }

    private static EntityResource.EntityDetails details(
            @Nullable String name, @Nullable String kind, @Nullable String reference) {
        return new EntityResource.EntityDetails(
                Forms.text(name), Fields.choice("kind", Forms.text(kind), EntityKind.class), Forms.given(reference));
    }
}
