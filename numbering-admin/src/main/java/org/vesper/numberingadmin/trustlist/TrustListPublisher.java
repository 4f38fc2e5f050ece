package org.vesper.numberingadmin.trustlist;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.quarkus.runtime.Startup;
import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vesper.numberingadmin.allocation.Allocation;
import org.vesper.numberingadmin.participant.Kind;
import org.vesper.numberingadmin.participant.Participant;
import org.vesper.numberingadmin.participant.Registration;
import org.vesper.numberingadmin.participant.RegistryChanges;
import org.vesper.platform.custody.MasterKey;
import org.vesper.platform.store.Locks;
import org.vesper.platform.trust.TrustSource;
import org.vesper.stir.crypto.SigningKey;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.trust.TrustList;

/** Signs a new trust list after each change of the registry, and often enough that the one in force never nears its end. */
@Startup
@Singleton
public class TrustListPublisher implements RegistryChanges, TrustSource {
    private static final int RENEWALS_PER_LIFETIME = 24;

    private final SigningKey key;
    private final Duration lifetime;
    private final Locks locks;
    private final Clock clock;

    TrustListPublisher(TrustListConfig config, MasterKey masterKey, Locks locks, Clock clock) {
        this.key = masterKey.openKey(MasterKey.TRUST_LIST_KEY, config.sealedKey());
        this.lifetime = config.lifetime();
        this.locks = locks;
        this.clock = clock;
    }

    @Override
    @Transactional
    public <T> T publishing(Supplier<T> change) {
        // Without the lock, two changes could each publish a list that lacks the other.
        locks.take("trust list");
        T result = change.get();
        Instant now = clock.instant();
        // From the time, so that restoring a backup cannot rewind the sequence.
        long seq = Math.max(
                now.toEpochMilli(),
                PublishedList.newest().map(last -> last.seq + 1).orElse(0L));
        new PublishedList(seq, compose(seq, now).sign(key)).persist();
        PublishedList.delete("seq < ?1", seq);
        return result;
    }

    @Scheduled(every = "1m", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    @Transactional
    void renew() {
        Instant due = clock.instant().minus(lifetime.dividedBy(RENEWALS_PER_LIFETIME));
        if (held().filter(list -> list.iat() < due.getEpochSecond()).isPresent()) {
            publishing(() -> due);
        }
    }

    @Override
    @Transactional
    public Optional<TrustList> held() {
        return PublishedList.newest().map(published -> TrustList.open(published.jws, List.of(key.publicKey())));
    }

    @Override
    public TrustList current() {
        return held().orElseThrow(TrustListResource::nonePublished);
    }

    @Override
    public TrustList latest() {
        return current();
    }

    private TrustList compose(long seq, Instant now) {
        Map<Kind, List<Registration>> active =
                Participant.active().stream().collect(Collectors.groupingBy(Registration::kind));
        Function<Kind, Stream<Registration>> all = kind -> active.getOrDefault(kind, List.of()).stream();
        Map<String, List<NumberRange>> blocks = Allocation.byRespOrg();
        return new TrustList(
                seq,
                now.getEpochSecond(),
                now.plus(lifetime).getEpochSecond(),
                all.apply(Kind.CA)
                        .map(ca -> new TrustList.Ca(
                                ca.id(),
                                ca.url(),
                                requireNonNull(ca.roots()),
                                requireNonNullElse(ca.crls(), List.of())))
                        .toList(),
                all.apply(Kind.LOG)
                        .map(log -> new TrustList.Log(
                                log.id(),
                                requireNonNull(log.url()),
                                log.listedKeys().get(0)))
                        .toList(),
                all.apply(Kind.RESP_ORG)
                        .map(org -> new TrustList.RespOrg(
                                org.id(),
                                requireNonNull(org.url()),
                                org.listedKeys(),
                                blocks.getOrDefault(org.id(), List.of())))
                        .toList(),
                all.apply(Kind.CLAIM_AGENT)
                        .map(agent -> new TrustList.ClaimAgent(
                                agent.id(),
                                requireNonNull(agent.url()),
                                agent.listedKeys(),
                                requireNonNull(agent.claimTypes())))
                        .toList());
    }
}
