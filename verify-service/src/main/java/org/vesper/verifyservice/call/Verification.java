package org.vesper.verifyservice.call;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.CompletionStage;
import java.util.stream.Stream;
import org.vesper.stir.number.DiallingPlan;
import org.vesper.stir.verify.Verdict;
import org.vesper.stir.verify.VerificationRequest;
import org.vesper.stir.verify.Verstat;

/** The one way to the engine, for every interface that switches speak. */
@Singleton
public class Verification {
    private final Verifiers verifiers;
    private final RelyingParties parties;
    private final Map<Verstat, Counter> verdicts = new EnumMap<>(Verstat.class);

    Verification(Verifiers verifiers, RelyingParties parties, MeterRegistry metrics) {
        this.verifiers = verifiers;
        this.parties = parties;
        Stream.of(Verstat.values())
                .forEach(verstat ->
                        verdicts.put(verstat, metrics.counter("vesper.verdicts", "verstat", verstat.toString())));
    }

    public CompletionStage<Verdict> verify(String party, VerificationRequest request) {
        return verifiers.current().verify(request, () -> parties.keyOf(party)).thenApply(verdict -> {
            requireNonNull(verdicts.get(verdict.verstat())).increment();
            return verdict;
        });
    }

    public DiallingPlan diallingPlan() {
        return verifiers.policy().diallingPlan();
    }
}
