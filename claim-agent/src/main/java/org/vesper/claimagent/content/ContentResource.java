package org.vesper.claimagent.content;

import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Response;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.vesper.platform.problem.Refusal;

@Path("/v1/content/{digest}")
public class ContentResource {
    @GET
    @PermitAll
    @Operation(summary = "A vetted logo or jCard, by the SHA-256 of its bytes in hex")
    public Response fetch(@PathParam("digest") String digest) {
        HostedContent content = HostedContent.<HostedContent>find("digest = ?1 and published", digest)
                .firstResultOptional()
                .orElseThrow(() -> Refusal.notFound("vetted content " + digest));
        return Response.ok(content.body, content.mediaType)
                .header("Cache-Control", "public, max-age=86400, immutable")
                .header("X-Content-Type-Options", "nosniff")
                .build();
    }
}
