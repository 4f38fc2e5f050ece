package org.vesper.numberingadmin.page;

import static java.util.Objects.requireNonNullElse;

import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;
import org.vesper.numberingadmin.certificate.CertificateView;
import org.vesper.numberingadmin.certificate.ObservedCertificate;
import org.vesper.numberingadmin.certificate.ObservedCertificates;
import org.vesper.numberingadmin.revocation.RevocationOrders;
import org.vesper.numberingadmin.revocation.RevocationResource;
import org.vesper.platform.client.Role;
import org.vesper.platform.page.Forms;
import org.vesper.platform.page.Notices;
import org.vesper.platform.page.PagePaths;
import org.vesper.platform.problem.Fields;

@Path(CertificatePage.PATH)
@RolesAllowed({Role.NUMBER_ADMIN, Role.AUDITOR})
@Produces(MediaType.TEXT_HTML)
public class CertificatePage {
    static final String PATH = PagePaths.STAFF + "/certificates";

    /** {@code obstacle} says why the certificate cannot be revoked from here. */
    public record Details(
            CertificateView certificate,
            RevocationOrders.@Nullable OrderedRevocation order,
            @Nullable String obstacle) implements TemplateInstance {}

    private final ObservedCertificates observedCertificates;
    private final RevocationOrders orders;
    private final RevocationResource revocations;
    private final Notices notices;

    CertificatePage(
            ObservedCertificates observedCertificates,
            RevocationOrders orders,
            RevocationResource revocations,
            Notices notices) {
        this.observedCertificates = observedCertificates;
        this.orders = orders;
        this.revocations = revocations;
        this.notices = notices;
    }

    @GET
    @Path("/{id}")
    public TemplateInstance show(@RestPath String id) {
        ObservedCertificate observed = observedCertificates.named(id);
        return new Details(
                CertificateView.of(observed),
                orders.of(id).orElse(null),
                orders.obstacleTo(observed).orElse(null));
    }

    @POST
    @Path("/{id}/revocation")
    public Response revoke(
            @RestPath String id, @RestForm @Nullable String reason, @RestForm @Nullable String keyCompromised) {
        revocations.order(
                id,
                new RevocationResource.Revocation(
                        Forms.text(reason),
                        Fields.flag("keyCompromised", requireNonNullElse(Forms.given(keyCompromised), "false"))));
        return notices.goTo(PATH + "/" + id, "The CA is ordered to revoke the certificate.");
    }
}
