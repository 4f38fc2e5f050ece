package org.vesper.platform.problem;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.quarkus.jackson.ObjectMapperCustomizer;
import io.quarkus.runtime.configuration.MemorySize;
import io.quarkus.vertx.http.runtime.RouteConstants;
import io.quarkus.vertx.http.runtime.VertxHttpRecorder;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.vesper.stir.encoding.Json;

/** Holds request bodies to the project's JSON rules and to their size limit, which a refusal names. */
@Singleton
class RequestBodies implements ObjectMapperCustomizer {
    @Override
    public void customize(ObjectMapper mapper) {
        Json.strict(mapper);
    }

    void limit(
            @Observes Router router,
            @ConfigProperty(name = "vesper.limits.request") MemorySize ordinary,
            @ConfigProperty(name = "vesper.limits.upload") MemorySize upload,
            @ConfigProperty(name = "vesper.upload-paths") Optional<Set<String>> uploadPaths) {
        Function<RoutingContext, Long> limit = context ->
                (uploadPaths.orElse(Set.of()).contains(context.normalizedPath()) ? upload : ordinary).asLongValue();
        // Before the framework's own check, whose 413 has no body.
        router.route().order(RouteConstants.ROUTE_ORDER_UPLOAD_LIMIT - 1).handler(context -> {
            String length = context.request().getHeader("Content-Length");
            if (length != null && Long.parseLong(length.strip()) > limit.apply(context)) {
                Problem.of(413, "The request is larger than the limit of " + limit.apply(context) + " bytes.")
                        .send(context.response().putHeader("Connection", "close"));
            } else {
                context.next();
            }
        });
        // After it, to replace the limit that it has set for a body of unstated length.
        router.route()
                .order(RouteConstants.ROUTE_ORDER_UPLOAD_LIMIT + 1)
                .handler(context -> context.put(VertxHttpRecorder.MAX_REQUEST_SIZE_KEY, limit.apply(context))
                        .next());
    }
}
