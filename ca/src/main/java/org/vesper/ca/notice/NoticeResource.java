package org.vesper.ca.notice;

import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.Cache;
import org.vesper.platform.client.RenewalNotices;
import org.vesper.platform.problem.Refusal;

@Path("/v1/renewal-notices")
public class NoticeResource {
    private final NoticeFeed feed;

    NoticeResource(NoticeFeed feed) {
        this.feed = feed;
    }

    @GET
    @PermitAll
    @Cache(noStore = true)
    @Operation(summary = "The last day's revocations, those that are still to come, and numbers that came back")
    public RenewalNotices list(@QueryParam("after") @DefaultValue("0") String after) {
        if (!after.matches("[0-9]{1,18}")) {
            throw Refusal.invalid("after", "after must be the cursor of an earlier answer.");
        }
        return feed.after(Long.parseLong(after));
    }
}
