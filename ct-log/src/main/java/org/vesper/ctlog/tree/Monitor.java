package org.vesper.ctlog.tree;

import jakarta.inject.Singleton;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.client.ApiClient;
import org.vesper.platform.trust.TrustConfig;
import org.vesper.stir.crypto.VerifyingKey;
import org.vesper.stir.transparency.TreeHead;

/** The Number Administrator's monitor, which remembers how far the log had come even if the log's database does not. */
@Singleton
class Monitor {
    private record Seen(@Nullable TreeHead head) {}

    private final ApiClient api;

    Monitor(LogConfig config, TrustConfig trust) {
        this.api = new ApiClient(
                "the monitor",
                config.monitorUrl()
                        .or(() -> trust.url().map(list -> list.resolve("..")))
                        .orElseThrow(() -> new IllegalStateException("the log needs vesper.trust.url")));
    }

    /** Empty for a log that it has not followed yet. If the monitor is out of reach it throws, and nothing is signed. */
    Optional<TreeHead> newestHeadOf(VerifyingKey log) {
        return Optional.ofNullable(
                api.get("/v1/log-heads/" + log.id().base64Url(), Seen.class).head());
    }
}
