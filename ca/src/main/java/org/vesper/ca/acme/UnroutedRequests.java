package org.vesper.ca.acme;

import jakarta.ws.rs.NotAllowedException;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.vesper.platform.problem.Problems;

/** Gives ACME's error form to a request under {@code /acme} that no route takes, such as a plain GET (RFC 8555 section 6.3). */
class UnroutedRequests {
    private final Links links;

    UnroutedRequests(Links links) {
        this.links = links;
    }

    @ServerExceptionMapper({NotAllowedException.class, NotFoundException.class})
    Response refuse(WebApplicationException error, UriInfo url) {
        if (!url.getPath().startsWith("/acme/")) {
            return Problems.ofFramework(error);
        }
        return links.framed((error instanceof NotAllowedException
                        ? AcmeProblem.Type.WRONG_METHOD.because("This resource takes only a signed POST.")
                        : AcmeProblem.Type.NOT_FOUND.because("There is no such resource. /acme/directory lists them."))
                .toResponse());
    }
}
