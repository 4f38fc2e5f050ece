package org.vesper.verifyservice.page;

import static java.util.Objects.requireNonNullElse;

import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.jboss.resteasy.reactive.RestForm;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.page.Forms;
import org.vesper.platform.page.Menu;
import org.vesper.platform.page.PagePaths;
import org.vesper.verifyservice.call.VerifierConfig;

@Path(InspectorPage.PATH)
@PermitAll
@Produces(MediaType.TEXT_HTML)
public class InspectorPage {
    static final String PATH = PagePaths.ALL + "/inspector";

    /** The paste is null until something is pasted. */
    public record Inspector(@Nullable InspectedPaste paste) implements TemplateInstance {}

    private final Inspections inspections;

    InspectorPage(Inspections inspections) {
        this.inspections = inspections;
    }

    @jakarta.enterprise.inject.Produces
    static Menu menu(VerifierConfig config) {
        return config.inspector() ? Menu.of(Menu.Link.to("Call inspector", PATH)) : Menu.of();
    }

    @GET
    public TemplateInstance form() {
        inspections.requireOpen();
        return new Inspector(null);
    }

    @POST
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public TemplateInstance inspect(
            @RestForm @Nullable String pasted,
            @RestForm @Nullable String orig,
            @RestForm @Nullable String dest,
            @RestForm boolean whenSigned) {
        inspections.requireOpen();
        return new Inspector(
                inspections.of(requireNonNullElse(pasted, ""), Forms.given(orig), Forms.given(dest), whenSigned));
    }
}
