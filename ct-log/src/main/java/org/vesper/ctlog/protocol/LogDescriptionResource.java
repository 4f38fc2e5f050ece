package org.vesper.ctlog.protocol;

import com.fasterxml.jackson.annotation.JsonInclude;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import org.vesper.ctlog.tree.LogConfig;
import org.vesper.ctlog.tree.Sequencer;
import org.vesper.ctlog.tree.Tree;
import org.vesper.stir.crypto.VerifyingKey;

@Path("/v1/log")
public class LogDescriptionResource {
    /** {@code stoppedBecause} is absent while the log takes submissions. It can be read either way. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Description(
            VerifyingKey key,
            @Nullable Instant expiryFrom,
            @Nullable Instant expiryUntil,
            @Nullable String stoppedBecause) {}

    private final Tree tree;
    private final Sequencer sequencer;
    private final LogConfig config;

    LogDescriptionResource(Tree tree, Sequencer sequencer, LogConfig config) {
        this.tree = tree;
        this.sequencer = sequencer;
        this.config = config;
    }

    @GET
    @PermitAll
    @Operation(summary = "The log's public key, its window of expiry dates, and whether it is sequencing")
    public Description describe() {
        return new Description(
                tree.publicKey(),
                config.expiryFrom().orElse(null),
                config.expiryUntil().orElse(null),
                sequencer.stoppedBecause().orElse(null));
    }
}
