package org.vesper.platform.atis;

import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jboss.resteasy.reactive.server.ServerResponseFilter;
import org.vesper.platform.problem.Problem;

/** What every answer under {@code /stir} has: an X-RequestID, and for any failure the error form of ATIS-1000082. */
class AtisFrame {
    private static final String PREFIX = "/stir/";
    private static final String OWN_PATH = PREFIX + "v1";
    private static final String REQUEST_ID = "X-RequestID";
    private static final Pattern ECHOED = Pattern.compile("[ -~]{1,200}");

    void addRoutingPaths(@Observes Router router, AtisConfig config) {
        for (String given : config.routingPaths().orElse(List.of())) {
            String path = given.strip().replaceFirst("/$", "");
            if (!path.matches("(/[\\w.~-]+)+")) {
                throw new IllegalStateException(
                        "vesper.atis.routing-paths has '" + given + "'; write a path such as /sbc/stir/v1");
            }
            Stream.of("/signing", "/verification")
                    .filter(unused -> !path.equals(OWN_PATH))
                    .forEach(operation -> router.route(path + operation)
                            .order(Integer.MIN_VALUE)
                            .handler(context -> {
                                String query = context.request().query();
                                context.reroute(OWN_PATH + operation + (query == null ? "" : "?" + query));
                            }));
        }
    }

    void identify(@Observes Router router) {
        router.route(PREFIX + "*")
                // Before the limits on size and load, whose refusals need it too.
                .order(Integer.MIN_VALUE)
                .handler(context -> {
                    String given = context.request().getHeader(REQUEST_ID);
                    context.response()
                            .putHeader(
                                    REQUEST_ID,
                                    given != null && ECHOED.matcher(given).matches()
                                            ? given
                                            : UUID.randomUUID().toString());
                    context.next();
                });
    }

    @ServerExceptionMapper
    Response refused(AtisError error) {
        return Response.status(error.status())
                .type(MediaType.APPLICATION_JSON)
                .entity(error.json())
                .build();
    }

    @ServerResponseFilter
    void reword(ContainerResponseContext response, UriInfo url) {
        if (response.getEntity() instanceof Problem problem && url.getPath().startsWith(PREFIX)) {
            AtisError error = AtisError.of(problem);
            response.setStatus(error.status());
            response.setEntity(error.json(), null, MediaType.APPLICATION_JSON_TYPE);
        }
    }
}
