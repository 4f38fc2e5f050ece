package org.vesper.ca.acme;

import jakarta.ws.rs.core.Response;
import java.time.Duration;
import java.util.Optional;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.problem.Outages;
import org.vesper.platform.problem.Problem;
import org.vesper.platform.problem.Refusal;
import org.vesper.stir.encoding.UnreadableException;

/** Ends an ACME request with a problem document. */
public final class AcmeException extends RuntimeException {
    private static final Logger LOG = Logger.getLogger(AcmeException.class);
    private static final Duration OUTAGE = Duration.ofSeconds(5);

    private final AcmeProblem problem;
    private final @Nullable Duration retryAfter;

    AcmeException(AcmeProblem problem, @Nullable Duration retryAfter) {
        super(problem.detail(), null, false, false);
        this.problem = problem;
        this.retryAfter = retryAfter;
    }

    /** How any failure is told to an ACME client. An unexpected cause is logged and never shown. */
    public static AcmeException of(RuntimeException failure) {
        if (failure instanceof AcmeException acme) {
            return acme;
        } else if (failure instanceof UnreadableException) {
            return AcmeProblem.Type.MALFORMED.because("The request is unusable: " + failure.getMessage() + ".");
        }
        Optional<Refusal> outage = Outages.behind(failure);
        if (outage.isPresent()) {
            return AcmeProblem.Type.UNAVAILABLE
                    .because(outage.get().problem().detail())
                    .retryAfter(OUTAGE);
        }
        LOG.error("An ACME request failed", failure);
        return AcmeProblem.Type.SERVER_INTERNAL.because("The CA failed. Try again with a new order.");
    }

    public AcmeProblem problem() {
        return problem;
    }

    AcmeException retryAfter(Duration wait) {
        return new AcmeException(problem, wait);
    }

    public Response.ResponseBuilder toResponse() {
        return Response.status(problem.status())
                .type(Problem.MEDIA_TYPE)
                .header("Retry-After", retryAfter == null ? null : retryAfter.toSeconds() + 1)
                .entity(problem);
    }
}
