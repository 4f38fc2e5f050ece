package org.vesper.platform.problem;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.quarkus.jackson.ObjectMapperCustomizer;
import io.quarkus.runtime.configuration.MemorySize;
import io.quarkus.vertx.http.runtime.filters.Filters;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.vesper.stir.encoding.Json;

/** Holds request bodies to the project's JSON rules, and names the size limit when one exceeds it. */
@Singleton
class RequestBodies implements ObjectMapperCustomizer {
    /** Before the framework's own check, whose 413 has no body. */
    private static final int PRIORITY = 500;

    @Override
    public void customize(ObjectMapper mapper) {
        Json.strict(mapper);
    }

    void nameTheLimit(
            @Observes Filters filters, @ConfigProperty(name = "quarkus.http.limits.max-body-size") MemorySize limit) {
        String problem = Json.write(
                Problem.of(413, "The request is larger than the limit of " + limit.asLongValue() + " bytes."));
        filters.register(
                context -> {
                    String length = context.request().getHeader("Content-Length");
                    if (length != null && Long.parseLong(length.strip()) > limit.asLongValue()) {
                        context.response()
                                .setStatusCode(413)
                                .putHeader("Content-Type", Problem.MEDIA_TYPE)
                                .putHeader("Connection", "close")
                                .end(problem);
                    } else {
                        context.next();
                    }
                },
                PRIORITY);
    }
}
