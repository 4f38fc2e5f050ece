package org.vesper.numberingadmin.request;

import jakarta.ws.rs.core.UriInfo;
import java.util.List;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;
import org.vesper.platform.problem.Refusal;

/** Bounds the ids and search terms in a URL for all routes and pages, before any is looked up or repeated in an answer. */
class UrlValues {
    private static final int MAX_LENGTH = 100;

    /** Other parameters are not read, or belong to a login. */
    private static final List<String> QUERIES =
            List.of("at", "country", "cursor", "limit", "number", "state", "subject");

    @ServerRequestFilter(nonBlocking = true)
    void check(UriInfo url) {
        url.getPathParameters().forEach(UrlValues::bound);
        QUERIES.forEach(name -> bound(name, url.getQueryParameters().getOrDefault(name, List.of())));
    }

    private static void bound(String name, List<String> values) {
        if (values.stream().anyMatch(value -> value.length() > MAX_LENGTH)) {
            throw Refusal.invalid(name, name + " may have at most " + MAX_LENGTH + " characters.");
        }
    }
}
