package org.vesper.platform.page;

import io.quarkus.qute.TemplateInstance;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Provider;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.jboss.resteasy.reactive.server.ServerResponseFilter;
import org.vesper.platform.problem.Problem;
import org.vesper.platform.problem.Problems;

/** Lets a page call its service's API code as it is: a refusal becomes HTML, and a redirect one that htmx follows. */
public class PageAnswers {
    static final String FROM_HTMX = "HX-Request";

    public record Trouble(Problem problem, String explanation) implements TemplateInstance {}

    private final Provider<PagesConfig> config;

    PageAnswers(Provider<PagesConfig> config) {
        this.config = config;
    }

    @ServerResponseFilter
    void adapt(ContainerResponseContext response, RoutingContext request) {
        if (!PagePaths.isUnder(PagePaths.ALL, request)) {
            return;
        }
        if (response.getEntity() instanceof Problem problem) {
            response.setEntity(
                    new Trouble(problem, explain(problem)).render(),
                    null,
                    MediaType.TEXT_HTML_TYPE.withCharset("UTF-8"));
        } else if (response.getStatus() == Response.Status.SEE_OTHER.getStatusCode()
                && request.request().getHeader(FROM_HTMX) != null) {
            response.setStatus(Response.Status.NO_CONTENT.getStatusCode());
            response.getHeaders().put("HX-Redirect", response.getHeaders().remove("Location"));
        }
    }

    private String explain(Problem problem) {
        if (problem.status() == 401) {
            return config.get().clientSecret().isPresent()
                    ? "Your login has ended, or could not be completed. Open the page again to log in."
                    : "Nobody can log in here, since the operator has not set vesper.pages.client-secret.";
        }
        return problem.equals(Problems.WRONG_ROLE)
                ? "Your login's role does not allow this."
                : problem.equals(Problems.NO_ROUTE) ? "There is no such page." : problem.detail();
    }
}
