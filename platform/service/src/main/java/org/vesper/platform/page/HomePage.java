package org.vesper.platform.page;

import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.vesper.platform.problem.Problems;
import org.vesper.platform.problem.Refusal;

@Path("/")
public class HomePage {
    private final Frame frame;

    HomePage(Frame frame) {
        this.frame = frame;
    }

    @GET
    @PermitAll
    public Response root() {
        return seeOther(PagePaths.ALL);
    }

    @GET
    @Path(PagePaths.ALL)
    @PermitAll
    public Response home() {
        return seeOther(frame.home());
    }

    @GET
    @Path(PagePaths.STAFF)
    @RolesAllowed("**")
    public Response staff() {
        return seeOther(frame.staffHome().orElseThrow(() -> new Refusal(Problems.WRONG_ROLE)));
    }

    // Response.seeOther would make the URL absolute, with the scheme that the proxy used and not the browser.
    static Response seeOther(String path) {
        return Response.status(Response.Status.SEE_OTHER)
                .header("Location", path)
                .build();
    }
}
