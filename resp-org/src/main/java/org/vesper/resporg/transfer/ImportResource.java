package org.vesper.resporg.transfer;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.caller.Caller;
import org.vesper.platform.client.Role;
import org.vesper.platform.problem.Fields;
import org.vesper.platform.problem.Refusal;
import org.vesper.platform.store.Idempotency;
import org.vesper.platform.store.Ids;
import org.vesper.platform.store.Page;
import org.vesper.platform.store.Paging;
import org.vesper.stir.encoding.Bytes;

@Path("/v1/imports")
@RolesAllowed(Role.RESP_ORG)
public class ImportResource {
    private record Upload(Bytes digest, boolean dryRun, String encoding) {}

    private final ImportQueue queue;
    private final ImportReports reports;
    private final Idempotency idempotency;
    private final Caller caller;

    ImportResource(ImportQueue queue, ImportReports reports, Idempotency idempotency, Caller caller) {
        this.queue = queue;
        this.reports = reports;
        this.idempotency = idempotency;
        this.caller = caller;
    }

    @POST
    @ResponseStatus(202)
    @Consumes(MediaType.WILDCARD)
    @Operation(
            summary =
                    "Import assignments from the CSV or xlsx file that is the body. Follow it under the id in the answer.")
    public ImportReport start(
            @QueryParam("dryRun") @DefaultValue("false") String dryRun,
            @QueryParam("encoding") @Nullable String encoding,
            InputStream body)
            throws IOException, NoSuchAlgorithmException {
        String respOrg = caller.party();
        boolean trial = Fields.flag("dryRun", dryRun);
        Optional<Charset> charset = Optional.ofNullable(encoding).map(ImportResource::charset);
        queue.requireRoom();
        Progress progress = new Progress(Ids.random(), trial);
        java.nio.file.Path file = Files.createTempFile("vesper-import", "");
        boolean queued = false;
        try (DigestInputStream upload = new DigestInputStream(body, MessageDigest.getInstance("SHA-256"));
                OutputStream spool = Files.newOutputStream(file)) {
            upload.transferTo(spool);
            ImportReport accepted = idempotency.once(
                    new Upload(Bytes.of(upload.getMessageDigest().digest()), progress.dryRun, String.valueOf(encoding)),
                    ImportReport.class,
                    () -> {
                        reports.create(respOrg, progress.report());
                        return progress.report();
                    });
            queued = accepted.id().equals(progress.id);
            if (queued) {
                queue.add(respOrg, file, charset, progress);
            }
            return accepted;
        } finally {
            if (!queued) {
                ImportQueue.discard(file);
            }
        }
    }

    @GET
    @Operation(summary = "List the RespOrg's imports and dry runs, the newest first")
    public Page<ImportSummary> list(@BeanParam Paging paging) {
        return paging.fetch(
                most -> reports.before(caller.party(), paging.after(), most),
                listed -> Long.toString(listed.position()),
                ImportReports.Listed::summary);
    }

    @GET
    @Path("/{id}")
    @Operation(summary = "An import's progress, and then its result or its errors by row")
    public ImportReport show(@PathParam("id") String id) {
        return reports.find(caller.party(), id).orElseThrow(() -> Refusal.notFound("import " + id));
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw Refusal.invalid("encoding", "encoding must be the name of one, such as windows-1250.");
        }
    }
}
