package org.vesper.platform.caller;

import io.vertx.ext.web.RoutingContext;

/** The routes that sign and verify calls. No rule for the rest of the API may fail a call or change a verdict. */
public final class CallRoutes {
    private CallRoutes() {}

    public static boolean include(RoutingContext request) {
        String path = request.normalizedPath();
        return path.equals("/v1/sign")
                || path.equals("/v1/verify")
                || path.startsWith("/v1/sign/")
                || path.startsWith("/v1/verify/")
                || path.startsWith("/stir/");
    }
}
