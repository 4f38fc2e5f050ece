package org.vesper.verifyservice.page;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.inspection.CertificateReport;
import org.vesper.platform.inspection.Checklist;
import org.vesper.platform.inspection.FoundCall;
import org.vesper.platform.inspection.Report;
import org.vesper.platform.inspection.Requests;
import org.vesper.platform.problem.Problems;
import org.vesper.platform.problem.Refusal;
import org.vesper.platform.switches.SipConfig;
import org.vesper.sip.SipCall;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.encoding.UnreadableException;
import org.vesper.stir.passport.Message;
import org.vesper.stir.passport.Passport;
import org.vesper.stir.verify.PassportVerdict;
import org.vesper.stir.verify.Reason;
import org.vesper.stir.verify.Repository;
import org.vesper.stir.verify.Verdict;
import org.vesper.stir.verify.VerificationRequest;
import org.vesper.verifyservice.call.VerifierConfig;
import org.vesper.verifyservice.call.Verifiers;

/**
 * Judges what anyone pastes, by the trust and policy of real calls. It has caches of its own, counts in no metric, and has
 * no relying party's key, so a stranger can neither disturb the calls nor open a disclosure.
 */
@Singleton
class Inspections {
    /** Each may wait for repositories, on connections that calls need too. */
    private static final int AT_ONCE = 2;

    /** Each may make the service fetch what a stranger chooses. */
    private static final int MAX_CALLS = 20;

    private final Semaphore places = new Semaphore(AT_ONCE);
    private final Verifiers verifiers;
    private final Repository repository;
    private final SipCall.Dialect dialect;
    private final boolean open;
    private final Clock clock;

    Inspections(Verifiers verifiers, VerifierConfig config, SipConfig sip, Clock clock) {
        this.verifiers = verifiers;
        this.repository = verifiers.newRepository();
        this.dialect = new SipCall.Dialect(sip.callerOrder(), verifiers.policy().diallingPlan());
        this.open = config.inspector();
        this.clock = clock;
    }

    void requireOpen() {
        if (!open) {
            throw new Refusal(Problems.NO_ROUTE);
        }
    }

    InspectedPaste of(String pasted, @Nullable String orig, @Nullable String dest, boolean whenSigned) {
        Requests requests = read(pasted, orig, dest);
        if (!places.tryAcquire()) {
            throw Refusal.unavailable("The inspector is busy with other calls. Try again.");
        }
        try {
            return new InspectedPaste(
                    requests.calls().stream()
                            .map(call -> inspect(call, whenSigned))
                            .toList(),
                    requests.faults(),
                    requests.notes());
        } finally {
            places.release();
        }
    }

    private Requests read(String pasted, @Nullable String orig, @Nullable String dest) {
        Requests requests;
        try {
            requests = Requests.read(pasted, orig, dest, dialect);
        } catch (UnreadableException e) {
            throw Refusal.invalid("pasted", "The text cannot be used: " + e.getMessage() + ".");
        }
        if (requests.calls().size() > MAX_CALLS) {
            throw Refusal.invalid(
                    "pasted",
                    "The text holds " + requests.calls().size() + " calls. Paste at most " + MAX_CALLS
                            + ", or give it to the command vesper verify.");
        }
        return requests;
    }

    private Inspection inspect(FoundCall call, boolean whenSigned) {
        VerificationRequest request = withContent(call.request());
        List<Optional<Passport>> passports = call.passports();
        Optional<Instant> signedAt = whenSigned ? call.lastSigned() : Optional.empty();
        Verdict verdict = verifiers
                .apart(
                        repository,
                        signedAt.map(time -> Clock.fixed(time, ZoneOffset.UTC)).orElse(clock))
                .verify(request)
                .join();
        List<Inspection.Token> tokens = IntStream.range(0, passports.size())
                .mapToObj(i -> token(passports.get(i), verdict.passports().get(i), request))
                .toList();
        return new Inspection(
                call.place(),
                verdict,
                verdict.verified() ? List.of() : call.doubts(),
                request.message() == Message.RESPONSE,
                call.parties().orig(),
                call.parties().dest(),
                call.assumed(),
                signedAt.orElse(null),
                tokens,
                Diversion.pathOf(passports, verdict),
                Screen.of(call, verdict));
    }

    private Inspection.Token token(Optional<Passport> passport, PassportVerdict verdict, VerificationRequest request) {
        return new Inspection.Token(
                verdict,
                Checklist.of(verdict, request),
                passport.map(token -> chainOf(token, verdict)).orElse(List.of()),
                passport.map(Passport::claims).orElse(null));
    }

    /** A link is followed only if the engine has just followed it, so a stale or stray token causes no fetch here either. */
    private List<Report.Section> chainOf(Passport passport, PassportVerdict verdict) {
        Reason fault = verdict.reason();
        String x5u = passport.x5u();
        boolean fetched =
                fault == null || (!fault.ignoresToken() && fault.compareTo(Reason.CERTIFICATE_UNAVAILABLE) > 0);
        try {
            Stream<Certificate> chain = passport.x5c()
                    .map(inline -> inline.stream().map(Bytes::fromBase64).map(Certificate::fromDer))
                    .orElseGet(() -> fetched && x5u != null ? repository.chain(x5u).join().stream() : Stream.empty());
            return CertificateReport.of(chain.limit(Certificate.MAX_CHAIN).toList())
                    .sections();
        } catch (UnreadableException | CompletionException e) {
            // The failed check says why.
            return List.of();
        }
    }

    private static VerificationRequest withContent(VerificationRequest request) {
        return Json.read(((ObjectNode) Json.tree(request)).put("fetchContent", true), VerificationRequest.class);
    }
}
