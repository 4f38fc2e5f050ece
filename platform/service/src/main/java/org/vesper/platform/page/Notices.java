package org.vesper.platform.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vertx.core.http.Cookie;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.NewCookie;
import jakarta.ws.rs.core.Response;
import java.net.URLDecoder;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.vesper.platform.client.ApiClient;

/** Carries a form's result to the next page. In a URL, anyone could put words of their own on that page. */
@Singleton
public class Notices {
    private static final int SECONDS = 30;

    private final String cookie;

    // Cookies do not tell ports apart, and the local stack's services differ in nothing else.
    Notices(@ConfigProperty(name = "quarkus.application.name") String service) {
        this.cookie = service + "-notice";
    }

    public Response goTo(String path, String notice) {
        return Response.fromResponse(HomePage.seeOther(path))
                .cookie(new NewCookie.Builder(cookie)
                        .value(ApiClient.escape(notice))
                        .path(PagePaths.STAFF)
                        .maxAge(SECONDS)
                        .httpOnly(true)
                        .sameSite(NewCookie.SameSite.STRICT)
                        .build())
                .build();
    }

    Optional<String> take(RoutingContext request) {
        Cookie sent = request.request().getCookie(cookie);
        if (sent == null) {
            return Optional.empty();
        }
        request.response()
                .addCookie(Cookie.cookie(cookie, "").setPath(PagePaths.STAFF).setMaxAge(0));
        try {
            return Optional.of(URLDecoder.decode(sent.getValue(), UTF_8));
        } catch (IllegalArgumentException notOurs) {
            return Optional.empty();
        }
    }
}
