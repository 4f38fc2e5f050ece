package org.vesper.numberingadmin.page;

import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;
import org.vesper.numberingadmin.assignment.AssignmentHistory;
import org.vesper.numberingadmin.assignment.TieResource;
import org.vesper.numberingadmin.porting.AllocationResource;
import org.vesper.numberingadmin.porting.PortResource;
import org.vesper.platform.client.Role;
import org.vesper.platform.event.DomainEvent;
import org.vesper.platform.page.Formats;
import org.vesper.platform.page.Forms;
import org.vesper.platform.page.Notices;
import org.vesper.platform.page.PagePaths;
import org.vesper.platform.store.Page;
import org.vesper.platform.store.Paging;
import org.vesper.platform.trust.TrustSource;
import org.vesper.stir.trust.TrustList;

@Path(AllocationPage.PATH)
@RolesAllowed({Role.NUMBER_ADMIN, Role.AUDITOR, Role.RESP_ORG})
@Produces(MediaType.TEXT_HTML)
public class AllocationPage {
    static final String PATH = PagePaths.STAFF + "/allocations";

    public record Allocations(Page<AllocationResource.Block> page, List<TrustList.RespOrg> respOrgs)
            implements TemplateInstance {}

    public record Ports(Page<PortResource.PortView> page) implements TemplateInstance {}

    public record Trace(AssignmentHistory.AssignmentPeriod period) implements TemplateInstance {}

    private final AllocationResource allocations;
    private final PortResource ports;
    private final TieResource history;
    private final TrustSource trust;
    private final Notices notices;

    AllocationPage(
            AllocationResource allocations,
            PortResource ports,
            TieResource history,
            TrustSource trust,
            Notices notices) {
        this.allocations = allocations;
        this.ports = ports;
        this.history = history;
        this.trust = trust;
        this.notices = notices;
    }

    @GET
    public TemplateInstance list(@BeanParam Paging paging) {
        return new Allocations(
                allocations.list(paging), trust.held().map(TrustList::respOrgs).orElse(List.of()));
    }

    @POST
    public Response allocate(
            @RestForm @Nullable String respOrg, @RestForm @Nullable String numbers, @RestForm @Nullable String count) {
        AllocationResource.Block block = allocations.allocate(
                new AllocationResource.NewBlock(Forms.text(respOrg), Forms.numbers(numbers, count)));
        return notices.goTo(PATH, "Allocated " + Formats.dialled(block.numbers()) + " to " + block.respOrg() + ".");
    }

    @POST
    @Path("/{id}/withdrawal")
    public Response withdraw(@RestPath String id) {
        allocations.withdraw(id);
        return notices.goTo(PATH, "The block is withdrawn.");
    }

    @GET
    @Path("/ports")
    public TemplateInstance listPorts(@BeanParam Paging paging) {
        return new Ports(ports.list(paging));
    }

    @POST
    @Path("/ports")
    public Response port(
            @RestForm @Nullable String to, @RestForm @Nullable String numbers, @RestForm @Nullable String count) {
        DomainEvent.NumbersPorted port =
                ports.port(new PortResource.NewPort(Forms.numbers(numbers, count), Forms.text(to)));
        return notices.goTo(
                PATH, "Ported " + Formats.dialled(port.numbers()) + " from " + port.from() + " to " + port.to() + ".");
    }

    @POST
    @Path("/entities/{id}/withdrawal")
    public Response withdrawCredentials(@RestPath String id) {
        history.withdrawCredentials(id);
        return notices.goTo(PATH, "The entity's client credentials are withdrawn.");
    }

    @POST
    @Path("/trace")
    public TemplateInstance trace(@RestForm @Nullable String numbers) {
        return new Trace(history.trace(Forms.numbers(numbers, null).start(), null));
    }
}
