package org.vesper.platform.inspection;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.inspection.trace.TextTrace;
import org.vesper.platform.inspection.trace.Trace;
import org.vesper.sip.SipCall;
import org.vesper.stir.encoding.UnreadableException;

/**
 * What a person or a script hands over to be verified: JSON requests, a trace of SIP messages, or bare Identity headers.
 * The readers give at least one call, or refuse the input.
 *
 * @param faults each place in a trace that holds a call, or may hold one, and cannot be read, with the cause
 * @param notes sentences on what else was passed over
 */
public record Requests(List<FoundCall> calls, List<String> faults, List<String> notes) {
    public static Requests read(String text, @Nullable String orig, @Nullable String dest, SipCall.Dialect dialect) {
        String content = text.strip();
        if (content.isEmpty()) {
            throw new UnreadableException("it is empty");
        }
        // A log's line may start with a bracket too, and a log in JSON may hold SIP messages.
        boolean json = content.startsWith("{") || content.matches("(?s)\\[\\s*+[\\[{\\]].*+");
        Optional<Requests> requests =
                json && content.contains("\"identities\"") ? Optional.empty() : traced(text, json, dialect);
        if (requests.isEmpty() && !json) {
            return of(List.of(BareHeaders.read(content, orig, dest, dialect.plan())));
        }
        requireOwnNumbers(orig, dest);
        return requests.orElseGet(() -> of(JsonRequests.read(text, dialect.plan())))
                .requireCall();
    }

    /** The messages of a capture file. */
    public static Requests read(Trace trace, @Nullable String orig, @Nullable String dest, SipCall.Dialect dialect) {
        requireOwnNumbers(orig, dest);
        return TracedCalls.in(trace, dialect).requireCall();
    }

    private static Optional<Requests> traced(String text, boolean json, SipCall.Dialect dialect) {
        Trace trace = TextTrace.read(text);
        if (json && trace.isEmpty()) {
            return Optional.empty();
        }
        Requests sip = TracedCalls.in(trace, dialect);
        Requests atis = JsonRequests.within(text, dialect.plan());
        return Optional.of(new Requests(both(sip.calls, atis.calls), both(sip.faults, atis.faults), sip.notes))
                .filter(found -> !found.calls.isEmpty() || !found.faults.isEmpty());
    }

    private static Requests of(List<FoundCall> calls) {
        return new Requests(calls, List.of(), List.of());
    }

    private static void requireOwnNumbers(@Nullable String orig, @Nullable String dest) {
        if (orig != null || dest != null) {
            throw new UnreadableException(
                    "it names its own numbers; orig and dest are given only with a bare Identity header");
        }
    }

    private Requests requireCall() {
        if (calls.isEmpty()) {
            throw new UnreadableException(faults.isEmpty() ? "it holds no SIP message" : faults.get(0));
        }
        return this;
    }

    private static <T> List<T> both(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
