package org.vesper.platform.inspection;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.vesper.platform.inspection.trace.Trace;
import org.vesper.sip.NameAddress;
import org.vesper.sip.SipCall;
import org.vesper.sip.SipMessage;
import org.vesper.stir.encoding.UnreadableException;
import org.vesper.stir.passport.Direction;
import org.vesper.stir.verify.VerificationRequest;

/** Picks from a trace the messages to verify: each INVITE that starts a call, and what is signed in calls that lack one. */
final class TracedCalls {
    private static final Pattern CONCERNS_A_CALL = Pattern.compile("\\AINVITE |(?im:^(?:identity|y)\\h*+:)");
    private static final Pattern END_OF_HEAD = Pattern.compile("\\n\\r?\\n");

    private record Parsed(Trace.Message source, SipMessage message) {
        List<String> callId() {
            return message.values("Call-ID");
        }

        boolean isSigned() {
            return !message.values(SipCall.IDENTITY).isEmpty();
        }
    }

    /** A copy that differs in anything that the verifier reads is judged too, whatever its Call-ID. */
    private record Attempt(List<String> callId, VerificationRequest request) {}

    private final SipCall.Dialect dialect;
    private final List<FoundCall> calls = new ArrayList<>();
    private final List<String> faults = new ArrayList<>();
    private final Set<Attempt> attempts = new HashSet<>();

    private TracedCalls(SipCall.Dialect dialect) {
        this.dialect = dialect;
    }

    static Requests in(Trace trace, SipCall.Dialect dialect) {
        return new TracedCalls(dialect).read(trace);
    }

    private Requests read(Trace trace) {
        List<Parsed> messages = trace.messages().stream()
                .flatMap(source ->
                        parse(source, CONCERNS_A_CALL.matcher(text(source)).find()).stream())
                .toList();
        Set<List<String>> started = messages.stream()
                .filter(TracedCalls::startsCall)
                .map(Parsed::callId)
                .collect(Collectors.toSet());
        List<String> later = new ArrayList<>();
        for (Parsed parsed : messages) {
            if (startsCall(parsed) || (parsed.isSigned() && !started.contains(parsed.callId()))) {
                take(parsed);
            } else if (parsed.isSigned()) {
                later.add(parsed.source().place());
            }
        }
        faults.addAll(trace.faults());
        List<String> notes = new ArrayList<>();
        if (calls.isEmpty() && faults.isEmpty() && !trace.messages().isEmpty()) {
            parse(trace.messages().get(0), true).ifPresent(this::take);
            if (trace.messages().size() > 1) {
                notes.add("No INVITE in the trace starts a call, so its first message was judged.");
            }
        }
        if (!later.isEmpty()) {
            notes.add("Answers and later requests of these calls were not judged. " + later.size()
                    + " of them had an Identity header, the first at " + later.get(0) + ".");
        }
        return new Requests(calls, faults, notes);
    }

    /** A ping or an answer that is damaged is no reason to doubt the calls. */
    private Optional<Parsed> parse(Trace.Message source, boolean needed) {
        try {
            if (source.fault().isPresent()) {
                throw new UnreadableException(source.fault().get());
            }
            return Optional.of(new Parsed(source, SipMessage.fromWire(source.content())));
        } catch (UnreadableException e) {
            if (needed) {
                faults.add(source.place() + ": " + e.getMessage());
            }
            return Optional.empty();
        }
    }

    private static boolean startsCall(Parsed parsed) {
        try {
            return parsed.message().method().equals("INVITE")
                    && NameAddress.parse(parsed.message().only("To"))
                            .parameter("tag")
                            .isEmpty();
        } catch (UnreadableException e) {
            // Taking it as a call gets its fault named.
            return true;
        }
    }

    private void take(Parsed parsed) {
        Trace.Message source = parsed.source();
        boolean endless = parsed.message().values("Content-Length").isEmpty()
                && !END_OF_HEAD.matcher(text(source)).find();
        String unfinished = "The message stops without the empty line after its headers, so it may be cut short";
        try {
            SipCall call = SipCall.of(parsed.message(), dialect, Direction.FORWARD);
            VerificationRequest request = call.toRequest().build();
            if (attempts.add(new Attempt(parsed.callId(), request))) {
                List<String> cut = CutShort.among(request.identities());
                calls.add(new FoundCall(
                        source.place(),
                        request,
                        Parties.of(call, dialect.plan()),
                        false,
                        Optional.of(call),
                        source.captured(),
                        cut.isEmpty() && endless ? List.of(unfinished + ".") : cut));
            }
        } catch (UnreadableException e) {
            faults.add(source.place() + ": " + e.getMessage() + (endless ? ". " + unfinished : ""));
        }
    }

    private static String text(Trace.Message message) {
        return new String(message.content().toArray(), ISO_8859_1);
    }
}
