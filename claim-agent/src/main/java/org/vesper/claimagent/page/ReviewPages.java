package org.vesper.claimagent.page;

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
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.vesper.claimagent.check.ApprovedNames;
import org.vesper.claimagent.vetting.Application;
import org.vesper.claimagent.vetting.ApplicationResource;
import org.vesper.claimagent.vetting.Decision;
import org.vesper.platform.client.Role;
import org.vesper.platform.page.Forms;
import org.vesper.platform.page.Menu;
import org.vesper.platform.page.Notices;
import org.vesper.platform.page.PagePaths;
import org.vesper.platform.problem.Fields;
import org.vesper.platform.problem.Refusal;
import org.vesper.platform.store.Page;
import org.vesper.platform.store.Paging;

@Path(ReviewPages.PATH)
@RolesAllowed(Role.CLAIM_AGENT)
@Produces(MediaType.TEXT_HTML)
public class ReviewPages {
    static final String PATH = PagePaths.STAFF + "/applications";

    public record Queue(
            String status,
            List<Application.Status> statuses,
            List<Reviewed> applications,
            @Nullable String next) implements TemplateInstance {}

    /** {@code lookAlikes} are other entities' approved applications, whose names can be taken for this one's. */
    public record Details(Reviewed application, List<Reviewed> lookAlikes) implements TemplateInstance {}

    private final ApplicationResource applications;
    private final Notices notices;

    ReviewPages(ApplicationResource applications, Notices notices) {
        this.applications = applications;
        this.notices = notices;
    }

    @jakarta.enterprise.inject.Produces
    static Menu menu() {
        return Menu.of(Menu.Link.to("Applications", PATH, Role.CLAIM_AGENT));
    }

    @GET
    public TemplateInstance queue(@RestQuery @DefaultValue("pending") String status, @BeanParam Paging paging) {
        Page<ApplicationResource.Review> page = applications.list(status, paging);
        return new Queue(
                status,
                List.of(Application.Status.values()),
                page.items().stream().map(Reviewed::new).toList(),
                page.next());
    }

    @GET
    @Path("/{id}")
    public TemplateInstance show(@RestPath String id) {
        Reviewed application = new Reviewed(applications.show(id));
        return new Details(
                application,
                application.review().checks().stream()
                        .flatMap(ApprovedNames::applicationsIn)
                        .flatMap(this::unlessErased)
                        .map(Reviewed::new)
                        .toList());
    }

    @POST
    @Path("/{id}/checks")
    public Response checkAgain(@RestPath String id) {
        return done(applications.checkAgain(id), "The checks have run again.");
    }

    @POST
    @Path("/{id}/decision")
    public Response decide(
            @RestPath String id,
            @RestForm @Nullable String approved,
            @RestForm @Nullable String evidence,
            @RestForm @Nullable String overrideReason,
            @RestForm @Nullable String validUntil) {
        Decision decision = new Decision(
                Fields.flag("approved", Forms.text(approved)),
                Forms.text(evidence),
                Forms.given(overrideReason),
                Forms.given(validUntil) == null
                        ? null
                        : Fields.time("validUntil", Forms.text(validUntil) + "T23:59:59Z"));
        return done(
                applications.decide(id, decision),
                decision.approved() ? "The application is approved." : "The application is rejected.");
    }

    @POST
    @Path("/{id}/withdrawal")
    public Response withdraw(@RestPath String id, @RestForm @Nullable String reason) {
        return done(
                applications.withdraw(id, new ApplicationResource.Withdrawal(Forms.text(reason))),
                "The approval is withdrawn.");
    }

    @POST
    @Path("/{id}/erasure")
    public Response erase(@RestPath String id) {
        applications.erase(id);
        return notices.goTo(PATH, "The application is erased.");
    }

    /** A decided application keeps the warning that it had, which may name one that has been erased since. */
    private Stream<ApplicationResource.Review> unlessErased(String id) {
        try {
            return Stream.of(applications.show(id));
        } catch (Refusal e) {
            if (e.problem().status() != 404) {
                throw e;
            }
            return Stream.empty();
        }
    }

    private Response done(ApplicationResource.Review review, String notice) {
        return notices.goTo(PATH + "/" + review.id(), notice);
    }
}
