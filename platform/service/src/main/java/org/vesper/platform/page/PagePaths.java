package org.vesper.platform.page;

import io.vertx.ext.web.RoutingContext;

/** Where the pages are. A proxy, the session cookie and the guards all go by these prefixes. */
public final class PagePaths {
    public static final String ALL = "/pages";

    /** What needs a person's login. */
    public static final String STAFF = ALL + "/staff";

    static final String ASSETS = ALL + "/assets";

    private PagePaths() {}

    static boolean isUnder(String prefix, RoutingContext request) {
        String path = request.normalizedPath();
        return path.equals(prefix) || path.startsWith(prefix + "/");
    }
}
