package org.vesper.cli.verification;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.vesper.cli.inspection.CallInput;
import org.vesper.cli.terminal.Input;
import org.vesper.cli.terminal.Terminal;
import org.vesper.platform.inspection.FoundCall;
import org.vesper.platform.inspection.Requests;
import org.vesper.sip.SipCall;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.encoding.UnreadableException;
import org.vesper.stir.verify.CallVerifier;
import org.vesper.stir.verify.Verdict;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "verify",
        description = "Verify calls: JSON requests, a SIP trace, a pcap or pcapng file, or a bare Identity header.",
        footer = "%nExits 0 if all are verified, 1 if not, and 2 for unusable input.")
public final class VerifyCommand implements Callable<Integer> {
    @Mixin
    Terminal terminal;

    @Mixin
    TrustOptions trust;

    @Parameters(arity = "0..1", paramLabel = "FILE", description = "Default: standard input.")
    @Nullable
    Path file;

    @Option(
            names = "--at",
            paramLabel = "EPOCH_SECONDS",
            description = "Judge as at this time. Default: now, or in a capture the time of each packet.")
    @Nullable
    Long at;

    @Option(
            names = "--when-signed",
            description = "Judge each call as at the time that its token claims. A replay passes in this way too.")
    boolean whenSigned;

    @Option(names = "--json", description = "Print one verdict a line, and nothing else.")
    boolean json;

    @Option(names = "--orig", description = "For a bare header: the caller. Default: what the token says.")
    @Nullable
    String orig;

    @Option(names = "--dest", description = "For a bare header: the number called. Default: what the token says.")
    @Nullable
    String dest;

    @Override
    public Integer call() {
        if (at != null && (at < 0 || at > 99_999_999_999L)) {
            throw new UnreadableException("--at takes seconds since 1970, not milliseconds");
        } else if (at != null && whenSigned) {
            throw new UnreadableException("give either --at or --when-signed");
        }
        Requests requests = Input.read(
                file,
                content -> CallInput.read(
                        content, orig, dest, new SipCall.Dialect(SipCall.CallerOrder.ASSERTED, trust.diallingPlan())));
        List<FoundCall> calls = requests.calls();
        // All are judged before any is printed, so the output is never a part that passes for the whole.
        List<Verdict> verdicts = judge(calls);
        for (int i = 0; i < verdicts.size(); i++) {
            print(calls.get(i), verdicts.get(i), calls.size() > 1);
        }
        long verified = verdicts.stream().filter(Verdict::verified).count();
        if (calls.size() > 1 && !json) {
            terminal.line(calls.size() + " calls: " + verified + " verified, " + (calls.size() - verified) + " not.");
        }
        if (at == null && !whenSigned && calls.get(0).captured().isPresent()) {
            terminal.progress("Each call was judged as at the time of its packet.");
        }
        requests.notes().forEach(terminal::progress);
        requests.faults().forEach(fault -> terminal.progress("vesper: not judged: " + fault));
        if (!requests.faults().isEmpty()) {
            return Terminal.UNUSABLE_INPUT;
        }
        return verified == calls.size() ? Terminal.OK : Terminal.FAILED;
    }

    private List<Verdict> judge(List<FoundCall> calls) {
        // One verifier serves calls of any time, so that the trust list and each chain are fetched once.
        AtomicReference<Optional<Instant>> time = new AtomicReference<>(Optional.empty());
        InstantSource clock = () -> requireNonNull(time.get()).orElseGet(Clock.systemUTC()::instant);
        CallVerifier verifier = trust.verifier(clock.withZone(ZoneOffset.UTC), terminal);
        List<Verdict> verdicts = new ArrayList<>();
        for (FoundCall call : calls) {
            time.set(
                    at != null
                            ? Optional.of(Instant.ofEpochSecond(at))
                            : whenSigned ? call.lastSigned() : call.captured());
            try {
                verdicts.add(verifier.verify(call.request()).join());
            } catch (UnreadableException e) {
                throw new UnreadableException(call.place() + ": " + e.getMessage(), e);
            }
        }
        return verdicts;
    }

    private void print(FoundCall call, Verdict verdict, boolean oneOfMany) {
        if (json) {
            terminal.verbatim(Json.write(verdict));
        } else {
            Explanation.of(call, verdict, oneOfMany).forEach(terminal::line);
        }
        if (!verdict.verified()) {
            call.doubts().forEach(doubt -> terminal.progress((oneOfMany ? call.place() + ": " : "") + doubt));
        }
        if (call.assumed()) {
            terminal.progress(
                    "The numbers were taken from the token itself. To check it against a call, give --orig and --dest.");
        }
    }
}
