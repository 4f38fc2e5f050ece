package org.vesper.authservice.certificate;

import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.vesper.platform.problem.Refusal;
import org.vesper.platform.trust.TrustSource;
import org.vesper.stir.trust.TrustList;

/** Says which CAs to try for an order, and in which order. */
@Singleton
class CaChoice {
    /** For this long a CA that has failed is tried last, so that not every order waits for it to time out. */
    private static final Duration DISFAVOUR = Duration.ofMinutes(1);

    private final TrustSource trust;
    private final Optional<List<String>> named;
    private final Clock clock;
    private final Map<String, Instant> failures = new ConcurrentHashMap<>();

    CaChoice(TrustSource trust, AcmeConfig config, Clock clock) {
        this.trust = trust;
        this.named = config.ca();
        this.clock = clock;
    }

    /** Unless the operator has named some, the accustomed CA is first. So a newly listed one takes no orders from it. */
    List<TrustList.Ca> candidates(Optional<String> accustomed) {
        Instant recently = clock.instant().minus(DISFAVOUR);
        Comparator<TrustList.Ca> preference = Comparator.<TrustList.Ca, Boolean>comparing(
                        ca -> failures.getOrDefault(ca.id(), Instant.MIN).isAfter(recently))
                .thenComparing(ca ->
                        named.map(ids -> ids.indexOf(ca.id())).orElse(accustomed.equals(Optional.of(ca.id())) ? 0 : 1));
        return trust.find(list -> Optional.of(list.cas().stream()
                                .filter(ca -> ca.url() != null)
                                .filter(ca ->
                                        named.map(ids -> ids.contains(ca.id())).orElse(true))
                                .sorted(preference)
                                .toList())
                        .filter(cas -> !cas.isEmpty()))
                .orElseThrow(() -> Refusal.unavailable("The trust list has no CA with an ACME directory"
                        + named.map(ids -> " under the id " + String.join(" or ", ids))
                                .orElse("") + "."));
    }

    void noteFailure(TrustList.Ca ca) {
        failures.put(ca.id(), clock.instant());
    }
}
