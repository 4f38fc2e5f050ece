package org.vesper.verifyservice.call;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jboss.logging.Logger;
import org.vesper.stir.number.DiallingPlan;
import org.vesper.stir.verify.Retargeted;
import org.vesper.stir.verify.Verdict;
import org.vesper.stir.verify.VerificationRequest;
import org.vesper.stir.verify.Verstat;

/** The one way to the engine, for every interface that switches speak. */
@Singleton
public class Verification {
    private static final Logger LOG = Logger.getLogger(Verification.class);
    private static final Duration BETWEEN_REMINDERS = Duration.ofHours(1);

    private final Verifiers verifiers;
    private final Clock clock;
    private final AtomicReference<Instant> nextReminder = new AtomicReference<>(Instant.MIN);
    private final RelyingParties parties;
    private final Map<Verstat, Counter> verdicts = new EnumMap<>(Verstat.class);

    Verification(Verifiers verifiers, RelyingParties parties, MeterRegistry metrics, Clock clock) {
        this.clock = clock;
        this.verifiers = verifiers;
        this.parties = parties;
        Stream.of(Verstat.values())
                .forEach(verstat ->
                        verdicts.put(verstat, metrics.counter("vesper.verdicts", "verstat", verstat.toString())));
    }

    public CompletionStage<Verdict> verify(RelyingSwitch asking, VerificationRequest request) {
        VerificationRequest asked =
                asking.conventions().retargeted().map(request::orElse).orElse(request);
        return verifiers
                .current()
                .verify(asked, () -> parties.keyOf(asking.party()))
                .thenApply(verdict -> {
                    requireNonNull(verdicts.get(verdict.verstat())).increment();
                    if (verdict.warnings() != null && verdict.warnings().contains(DiallingPlan.MISSING)) {
                        remindOfTheRegion();
                    }
                    return verdict;
                });
    }

    private void remindOfTheRegion() {
        Instant now = clock.instant();
        Instant due = nextReminder.get();
        if (!now.isBefore(due) && nextReminder.compareAndSet(due, now.plus(BETWEEN_REMINDERS))) {
            LOG.warn("Calls have national numbers, and may fail for that alone. Set vesper.policy.region, such as US.");
        }
    }

    public Retargeted retargetedByPolicy() {
        return verifiers.policy().retargeted();
    }

    public DiallingPlan diallingPlan() {
        return verifiers.policy().diallingPlan();
    }
}
