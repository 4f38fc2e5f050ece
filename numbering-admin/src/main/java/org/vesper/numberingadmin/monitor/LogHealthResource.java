package org.vesper.numberingadmin.monitor;

import com.fasterxml.jackson.annotation.JsonInclude;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.client.Role;
import org.vesper.platform.store.Page;
import org.vesper.platform.store.Paging;
import org.vesper.stir.transparency.TreeHead;

@Path("/v1")
public class LogHealthResource {
    /**
     * What the monitor knows of a log.
     *
     * @param verifiedEntries how many it has hashed anew and found under a signed head
     * @param fault what went wrong in the last attempt
     */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record LogHealth(
            String log,
            @Nullable TreeHead head,
            long verifiedEntries,
            Instant freshAt,
            @Nullable String fault) {}

    /** {@code head} is null for a log that the monitor has not read yet. */
    public record Seen(@Nullable TreeHead head) {}

    @GET
    @Path("/logs")
    @RolesAllowed({Role.NUMBER_ADMIN, Role.AUDITOR})
    @Operation(summary = "How far the monitor has come in each log")
    public Page<LogHealth> list(@BeanParam Paging paging) {
        return paging.<FollowedLog, LogHealth>of(
                FollowedLog.find("participant > ?1 order by participant", paging.cursor()),
                log -> log.participant,
                log -> new LogHealth(
                        log.participant, log.head().orElse(null), log.frontier().size(), log.freshAt, log.fault));
    }

    @GET
    @Path("/log-heads/{logId}")
    @PermitAll
    @Operation(summary = "The newest tree head that the monitor has seen, by the log's id of RFC 6962 in base64url")
    public Seen seen(@PathParam("logId") String logId) {
        return new Seen(FollowedLog.<FollowedLog>findByIdOptional(logId)
                .flatMap(FollowedLog::head)
                .orElse(null));
    }
}
