package org.vesper.platform.problem;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.vertx.core.http.HttpServerResponse;
import jakarta.ws.rs.core.Response;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import org.vesper.stir.encoding.Json;

/**
 * An error in the form of RFC 9457.
 *
 * @param field the member of the request that is at fault, if one is
 * @param reason for a refusal to sign, the reason that a verifier would give
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Problem(
        String title,
        int status,
        String detail,
        @Nullable String field,
        @Nullable String reason) {
    public static final String MEDIA_TYPE = "application/problem+json";

    public static Problem of(int status, String detail, @Nullable String field, @Nullable String reason) {
        return new Problem(HttpResponseStatus.valueOf(status).reasonPhrase(), status, detail, field, reason);
    }

    public static Problem of(int status, String detail) {
        return of(status, detail, null, null);
    }

    /** For a handler that runs ahead of the REST framework. */
    void send(HttpServerResponse response) {
        response.setStatusCode(status).putHeader("Content-Type", MEDIA_TYPE).end(Json.write(this));
    }

    public Response toResponse() {
        Response.ResponseBuilder response =
                Response.status(status).type(MEDIA_TYPE).entity(this);
        return switch (status) {
            case 401 -> response.header("WWW-Authenticate", "Bearer").build();
            // Spread, so that those who were turned away together do not come back together.
            case 429, 503 ->
                response.header("Retry-After", ThreadLocalRandom.current().nextInt(1, 4))
                        .build();
            default -> response.build();
        };
    }
}
