package org.vesper.ca.issuance;

import static java.util.Objects.requireNonNullElse;

import io.opentelemetry.context.Context;
import io.quarkus.runtime.Startup;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.vesper.ca.issuer.CaConfig;
import org.vesper.platform.client.ApiClient;
import org.vesper.platform.client.ApiException;
import org.vesper.platform.problem.Refusal;
import org.vesper.platform.trust.TrustSource;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.transparency.LogEntry;
import org.vesper.stir.transparency.Sct;
import org.vesper.stir.trust.TrustList;

/** Gets SCTs for a precertificate from the logs on the trust list. */
@Startup
@Singleton
class LogSubmitter {
    /** A log that is silent for this long no longer holds up the next. */
    private static final Duration STAGGER = Duration.ofSeconds(2);

    private static final Duration PATIENCE = Duration.ofSeconds(20);

    private record Submission(List<Bytes> chain) {}

    private final TrustSource trust;
    private final int required;
    private final Optional<List<String>> chosen;
    private final Clock clock;
    private final ExecutorService threads = Executors.newCachedThreadPool(work -> new Thread(work, "log submission"));

    LogSubmitter(TrustSource trust, CaConfig config, Clock clock) {
        if (config.requiredScts() < 1) {
            throw new IllegalStateException("vesper.ca.required-scts must be at least 1");
        }
        this.trust = trust;
        this.required = config.requiredScts();
        this.chosen = config.logs();
        this.clock = clock;
    }

    /** Asks as many logs as are needed, and a further one for each that fails or is slow. With too few there is no certificate. */
    List<Sct> submit(Certificate precertificate, Certificate issuer) {
        Deque<TrustList.Log> unasked = new ArrayDeque<>(candidates());
        CompletionService<Sct> answers = new ExecutorCompletionService<>(threads);
        Map<Bytes, Sct> scts = new LinkedHashMap<>();
        List<String> faults = new ArrayList<>();
        Instant deadline = clock.instant().plus(PATIENCE);
        int awaited = 0;
        int slow = 0;
        while (scts.size() < required
                && (awaited > 0 || !unasked.isEmpty())
                && clock.instant().isBefore(deadline)) {
            for (; scts.size() + awaited - slow < required && !unasked.isEmpty(); awaited++) {
                TrustList.Log log = unasked.remove();
                answers.submit(Context.current().wrap(() -> ask(log, precertificate, issuer)));
            }
            Future<Sct> answer = next(answers);
            if (answer == null) {
                slow = awaited;
            } else {
                slow = Math.min(slow, --awaited);
                collect(answer, scts, faults);
            }
        }
        if (scts.size() < required) {
            throw Refusal.unavailable("A certificate needs " + required + " SCT, and " + scts.size() + " came in time "
                    + faults + ". Place a new order later.");
        }
        return List.copyOf(scts.values());
    }

    @PreDestroy
    void stop() {
        threads.shutdownNow();
    }

    private List<TrustList.Log> candidates() {
        Function<TrustList, List<TrustList.Log>> select = list -> chosen.map(ids -> ids.stream()
                        .flatMap(id ->
                                list.logs().stream().filter(log -> log.id().equals(id)))
                        .toList())
                .orElse(list.logs());
        return trust.find(list -> Optional.of(select.apply(list)).filter(logs -> logs.size() >= required))
                .orElse(List.of());
    }

    private Sct ask(TrustList.Log log, Certificate precertificate, Certificate issuer) {
        Sct sct = new ApiClient("the log " + log.id(), log.url())
                .post(
                        "/stict/v1/add-pre-chain",
                        new Submission(List.of(precertificate.der(), issuer.der())),
                        Sct.class);
        // A verifier would refuse the certificate for either.
        if (!sct.verifies(LogEntry.ofPrecertificate(precertificate, issuer), log.key())
                || sct.timestamp() > clock.millis() + Sct.CLOCK_SKEW.toMillis()) {
            throw new ApiException(
                    ApiException.UNUSABLE,
                    "the SCT of the log " + log.id() + " does not verify, or is dated in the future",
                    null);
        }
        return sct;
    }

    private static @Nullable Future<Sct> next(CompletionService<Sct> answers) {
        try {
            return answers.poll(STAGGER.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            throw stopping();
        }
    }

    private static void collect(Future<Sct> answer, Map<Bytes, Sct> scts, List<String> faults) {
        try {
            Sct sct = answer.get();
            scts.put(sct.id(), sct);
        } catch (ExecutionException e) {
            faults.add(String.valueOf(requireNonNullElse(e.getCause(), e).getMessage()));
        } catch (InterruptedException e) {
            throw stopping();
        }
    }

    private static Refusal stopping() {
        Thread.currentThread().interrupt();
        return Refusal.unavailable("The CA is stopping.");
    }
}
