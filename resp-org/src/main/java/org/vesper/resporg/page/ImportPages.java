package org.vesper.resporg.page;

import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.security.NoSuchAlgorithmException;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.multipart.FileUpload;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.client.Role;
import org.vesper.platform.page.Forms;
import org.vesper.platform.page.PagePaths;
import org.vesper.platform.problem.Refusal;
import org.vesper.platform.store.Page;
import org.vesper.platform.store.Paging;
import org.vesper.resporg.transfer.ExportResource;
import org.vesper.resporg.transfer.ImportReport;
import org.vesper.resporg.transfer.ImportResource;
import org.vesper.resporg.transfer.ImportSummary;

@Path(ImportPages.PATH)
@RolesAllowed(Role.RESP_ORG)
@Produces(MediaType.TEXT_HTML)
public class ImportPages {
    static final String PATH = PagePaths.STAFF + "/imports";

    public record Upload(Page<ImportSummary> earlier) implements TemplateInstance {}

    public record Outcome(ImportReport report) implements TemplateInstance {}

    private final ImportResource imports;
    private final ExportResource exports;

    ImportPages(ImportResource imports, ExportResource exports) {
        this.imports = imports;
        this.exports = exports;
    }

    @GET
    public TemplateInstance form(@BeanParam Paging paging) {
        return new Upload(imports.list(new Paging(paging.cursor(), "20")));
    }

    /** The file stays chosen in the browser and is sent again after its preview, so any replica can take either step. */
    @POST
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    public TemplateInstance start(
            @RestForm @Nullable FileUpload file, @RestForm @Nullable String encoding, @RestForm @Nullable String dryRun)
            throws IOException, NoSuchAlgorithmException {
        if (file == null) {
            throw Refusal.invalid("file", "Choose a file.");
        }
        try (InputStream content = Files.newInputStream(file.uploadedFile())) {
            return new Outcome(imports.start(Forms.text(dryRun), Forms.given(encoding), content));
        }
    }

    @GET
    @Path("/{id}")
    public TemplateInstance show(@RestPath String id) {
        return new Outcome(imports.show(id));
    }

    @GET
    @Path("/export")
    @Produces(MediaType.WILDCARD)
    public Response export(@RestQuery @DefaultValue("csv") String format) {
        return exports.export(format);
    }
}
