package org.vesper.platform.trust;

import jakarta.ws.rs.core.Response;
import org.jspecify.annotations.Nullable;

/** How the trust list and a CRL are served. Every service polls them, and nearly always has the newest already. */
public final class PolledDocument {
    private PolledDocument() {}

    public static Response answer(long version, Object body, @Nullable String ifNoneMatch) {
        String tag = "\"" + version + "\"";
        return (tag.equals(ifNoneMatch) ? Response.notModified() : Response.ok(body))
                .header("ETag", tag)
                .header("Cache-Control", "no-cache")
                .build();
    }
}
