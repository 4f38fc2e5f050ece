package org.vesper.platform.switches;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.vertx.core.Vertx;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.MediaType;
import org.vesper.platform.atis.AtisError;
import org.vesper.platform.configuration.LimitsConfig;
import org.vesper.platform.problem.Problem;
import org.vesper.stir.encoding.Json;

/**
 * Bounds the calls that wait for a processor. An event loop takes up, in one turn, all requests that arrived during the last,
 * so their number is its queue. Calls that wait for a repository are not counted, or a dead one could shut out the rest.
 */
@Singleton
public class Backlog {
    /** Refusing takes time too. While calls keep coming too fast, short turns are needed to get ahead of them. */
    private static final int CUT_IN_OVERLOAD = 6;

    private static final ThreadLocal<Turn> TURNS = ThreadLocal.withInitial(Turn::new);

    private final int limit;
    private final Counter refused;

    Backlog(LimitsConfig limits, MeterRegistry metrics) {
        this.limit = limits.waitingCalls();
        this.refused = metrics.counter("vesper.overload.refusals", "limit", "waiting-calls");
    }

    void guard(@Observes Router router) {
        Problem problem = Problem.of(503, excuse());
        String ownForm = Json.write(problem);
        String atisForm = AtisError.of(problem).json();
        router.post().order(Shortcuts.ORDER - 1).handler(context -> {
            if (admits()) {
                context.next();
                return;
            }
            boolean atis = context.request().path().startsWith("/stir/");

            context.response()
                    .setStatusCode(problem.status())
                    .putHeader("Retry-After", "1")
                    .putHeader("Content-Type", atis ? MediaType.APPLICATION_JSON : Problem.MEDIA_TYPE)
                    .end(atis ? atisForm : ownForm);
            // The body is read and dropped, so that the connection can be used again.
            context.request().resume();
        });
    }

    public String excuse() {
        return "More calls are waiting than the limit of " + limit + ". Try another replica.";
    }

    /** Counts a call that has arrived on this event loop. */
    public boolean admits() {
        Turn turn = TURNS.get();
        if (turn.arrived++ == 0) {
            // The loop runs its tasks when it has read every connection that was ready.
            Vertx.currentContext().runOnContext(unused -> {
                turn.overflowed = turn.arrived > allowance(turn);
                turn.arrived = 0;
            });
        }
        boolean admitted = turn.arrived <= allowance(turn);
        if (!admitted) {
            refused.increment();
        }
        return admitted;
    }

    private int allowance(Turn turn) {
        return turn.overflowed ? Math.max(1, limit / CUT_IN_OVERLOAD) : limit;
    }

    private static final class Turn {
        int arrived;
        boolean overflowed;
    }
}
