package org.vesper.platform.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.handler.codec.http.QueryStringDecoder;
import io.quarkus.runtime.BlockingOperationControl;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriInfo;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;
import org.vesper.platform.caller.CallRoutes;
import org.vesper.platform.configuration.LimitsConfig;
import org.vesper.platform.page.PagePaths;
import org.vesper.platform.problem.Problem;
import org.vesper.platform.problem.Refusal;
import org.vesper.platform.problem.Texts;
import org.vesper.stir.encoding.UnreadableException;

/** Holds the parameters of a path, a query and a page's form to the rules of {@link Texts}. */
@Singleton
class ParameterGuard {
    private final int maxForm;

    ParameterGuard(LimitsConfig limits) {
        this.maxForm = Math.toIntExact(limits.request().asLongValue());
    }

    @ServerRequestFilter(nonBlocking = true)
    void checkUrl(RoutingContext request, UriInfo url) {
        if (CallRoutes.include(request)) {
            return;
        }
        String query = request.request().query();
        if (query != null) {
            check(decode(query), Texts.MAX_SHORT);
        }
        check(url.getPathParameters(), Texts.MAX_SHORT);
    }

    // Last, and on the worker thread. A page that has none cannot reach the database.
    @ServerRequestFilter(priority = Priorities.USER + 1000)
    void checkForm(RoutingContext request, ContainerRequestContext body) throws IOException {
        String type = request.request().getHeader(HttpHeaders.CONTENT_TYPE);
        if (request.normalizedPath().startsWith(PagePaths.ALL + "/")
                && type != null
                && type.toLowerCase(Locale.ROOT).startsWith(MediaType.APPLICATION_FORM_URLENCODED)
                && BlockingOperationControl.isBlockingAllowed()) {
            byte[] form = body.getEntityStream().readNBytes(maxForm + 1);
            if (form.length > maxForm) {
                throw new Refusal(Problem.of(413, "The form is larger than the limit of " + maxForm + " bytes."));
            }
            check(decode(new String(form, UTF_8)), Texts.MAX_VALUE);
            body.setEntityStream(new ByteArrayInputStream(form));
        }
    }

    private static Map<String, List<String>> decode(String encoded) {
        try {
            // The decoder would end at a # and skip the rest, which the framework goes on to read.
            return new QueryStringDecoder(encoded.replace("#", "%23"), UTF_8, false, Integer.MAX_VALUE, true)
                    .parameters();
        } catch (IllegalArgumentException e) {
            throw new UnreadableException("a % in a parameter is not followed by two hexadecimal digits", e);
        }
    }

    private static void check(Map<String, List<String>> parameters, int maxLength) {
        parameters.forEach((name, values) -> {
            Texts.require(name, name, Texts.MAX_SHORT);
            values.forEach(value -> Texts.require(name, value, maxLength));
        });
    }
}
