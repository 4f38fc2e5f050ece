package org.vesper.platform.problem;

import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;

/**
 * A proxy keeps health and metrics private by their paths. One that passes {@code /v1/../q/metrics} on as it is must not
 * open them, so they answer to one spelling only.
 */
@Singleton
class PrivateRoutes {
    void guard(@Observes Router router) {
        router.route("/q/*").order(Integer.MIN_VALUE).handler(context -> {
            if (context.normalizedPath().equals(context.request().path())) {
                context.next();
            } else {
                Problem.of(404, "There is no such route.").send(context.response());
            }
        });
    }
}
