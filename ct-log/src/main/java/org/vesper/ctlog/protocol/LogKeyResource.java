package org.vesper.ctlog.protocol;

import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.vesper.ctlog.tree.Tree;
import org.vesper.stir.crypto.VerifyingKey;

@Path("/v1/key")
public class LogKeyResource {
    public record LogKey(VerifyingKey key) {}

    private final Tree tree;

    LogKeyResource(Tree tree) {
        this.tree = tree;
    }

    @GET
    @PermitAll
    @Operation(summary = "The log's public key, for the Number Administrator to list")
    public LogKey key() {
        return new LogKey(tree.publicKey());
    }
}
