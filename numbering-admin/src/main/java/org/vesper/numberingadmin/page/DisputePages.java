package org.vesper.numberingadmin.page;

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
import org.vesper.numberingadmin.dispute.DisputeResource;
import org.vesper.numberingadmin.dispute.DisputeState;
import org.vesper.numberingadmin.dispute.DisputeView;
import org.vesper.platform.client.Role;
import org.vesper.platform.page.Forms;
import org.vesper.platform.page.Notices;
import org.vesper.platform.page.PagePaths;
import org.vesper.platform.problem.Fields;
import org.vesper.platform.store.Page;
import org.vesper.platform.store.Paging;

@Path(DisputePages.PATH)
@RolesAllowed({Role.NUMBER_ADMIN, Role.AUDITOR, Role.RESP_ORG})
@Produces(MediaType.TEXT_HTML)
public class DisputePages {
    static final String PATH = PagePaths.STAFF + "/disputes";

    public record Docket(String state, List<DisputeState> states, Page<DisputeView> page) implements TemplateInstance {}

    public record Details(DisputeView dispute) implements TemplateInstance {}

    private final DisputeResource disputes;
    private final Notices notices;

    DisputePages(DisputeResource disputes, Notices notices) {
        this.disputes = disputes;
        this.notices = notices;
    }

    @GET
    public TemplateInstance list(@RestQuery @DefaultValue("open") String state, @BeanParam Paging paging) {
        return new Docket(state, List.of(DisputeState.values()), disputes.list(state, "", paging));
    }

    @GET
    @Path("/{id}")
    public TemplateInstance show(@RestPath String id) {
        return new Details(disputes.show(id));
    }

    @POST
    @Path("/{id}/statements")
    public Response answer(@RestPath String id, @RestForm @Nullable String note) {
        return done(disputes.answer(id, new DisputeResource.Statement(Forms.text(note))));
    }

    @POST
    @Path("/{id}/ruling")
    public Response rule(@RestPath String id, @RestForm @Nullable String upheld, @RestForm @Nullable String note) {
        return done(disputes.rule(
                id, new DisputeResource.Ruling(Fields.flag("upheld", Forms.text(upheld)), Forms.text(note))));
    }

    private Response done(DisputeView dispute) {
        return notices.goTo(PATH + "/" + dispute.id(), "The dispute is " + dispute.state() + ".");
    }
}
