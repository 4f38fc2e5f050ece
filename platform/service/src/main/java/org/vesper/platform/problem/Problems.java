package org.vesper.platform.problem;

import com.fasterxml.jackson.core.JsonProcessingException;
import io.quarkus.security.AuthenticationFailedException;
import io.quarkus.security.ForbiddenException;
import io.quarkus.security.UnauthorizedException;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import java.util.Optional;
import java.util.UUID;
import org.jboss.logging.Logger;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.vesper.platform.client.ApiException;
import org.vesper.stir.encoding.JsonFault;
import org.vesper.stir.encoding.UnreadableException;

/** The one place where exceptions become problem responses. An unexpected cause is logged and never shown. */
public class Problems {
    public static final Problem WRONG_ROLE =
            Problem.of(403, "The token's role may not use this route. /q/openapi gives the roles of each.");
    public static final Problem NO_ROUTE = Problem.of(
            404, "There is no such route, or a value in the URL has the wrong form. /q/openapi lists the routes.");

    private static final Logger LOG = Logger.getLogger(Problems.class);

    @ServerExceptionMapper
    Response refused(Refusal refusal) {
        return refusal.problem().toResponse();
    }

    @ServerExceptionMapper
    Response unreadable(UnreadableException error) {
        return Problem.of(400, "The request is unusable: " + error.getMessage() + ".")
                .toResponse();
    }

    @ServerExceptionMapper
    Response badJson(JsonProcessingException error) {
        JsonFault fault = JsonFault.of(error);
        return Problem.of(
                        400,
                        "The request is unusable: " + fault + ".",
                        fault.field().isEmpty() ? null : fault.field(),
                        null)
                .toResponse();
    }

    @ServerExceptionMapper
    Response upstream(ApiException error) {
        LOG.warn(error.getMessage());
        return Problem.of(502, "A service that this one depends on failed: " + error.getMessage())
                .toResponse();
    }

    @ServerExceptionMapper
    Response anonymous(UnauthorizedException unused) {
        return Problem.of(401, "This route needs a bearer token: send the header Authorization: Bearer and a token.")
                .toResponse();
    }

    @ServerExceptionMapper
    Response badToken(AuthenticationFailedException unused) {
        return Problem.of(401, "The bearer token has expired or is not valid here. Fetch a new one.")
                .toResponse();
    }

    @ServerExceptionMapper
    Response wrongRole(ForbiddenException unused) {
        return WRONG_ROLE.toResponse();
    }

    @ServerExceptionMapper
    Response framework(WebApplicationException error) {
        return error.getCause() instanceof JsonProcessingException json ? badJson(json) : ofFramework(error);
    }

    /** For a service whose standard protocol has another error form under some paths. */
    public static Response ofFramework(WebApplicationException error) {
        int status = error.getResponse().getStatus();
        String detail = switch (status) {
            case 404 -> NO_ROUTE.detail();
            case 405 -> "This route does not take that method.";
            case 415 ->
                "The body's Content-Type is not the one that this route takes, which for most is application/json.";
            default -> "The request cannot be served as it is.";
        };
        return Problem.of(status, detail).toResponse();
    }

    @ServerExceptionMapper
    Response unexpected(Exception error) {
        Optional<Problem> badValue = BadValues.behind(error);
        if (badValue.isPresent()) {
            // The service may have made the value itself, and then this is the only trace of its fault.
            LOG.warn("A request was refused for a value that no check had caught: " + error);
            return badValue.get().toResponse();
        }
        Optional<Refusal> outage = Outages.behind(error);
        if (outage.isPresent()) {
            return refused(outage.get());
        }
        String id = UUID.randomUUID().toString();
        LOG.error("Unexpected failure " + id, error);
        return Problem.of(500, "The service failed. Its log has the cause under " + id + ".")
                .toResponse();
    }
}
