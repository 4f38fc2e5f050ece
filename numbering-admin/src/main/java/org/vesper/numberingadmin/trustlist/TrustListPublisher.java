package org.vesper.numberingadmin.trustlist;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.runtime.Startup;
import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vesper.numberingadmin.allocation.Allocations;
import org.vesper.numberingadmin.credential.CredentialWithdrawals;
import org.vesper.numberingadmin.participant.Kind;
import org.vesper.numberingadmin.participant.ListLimit;
import org.vesper.numberingadmin.participant.Participant;
import org.vesper.numberingadmin.participant.Registration;
import org.vesper.numberingadmin.participant.RegistryChanges;
import org.vesper.platform.custody.KeyVault;
import org.vesper.platform.custody.MasterKey;
import org.vesper.platform.event.DomainEvent;
import org.vesper.platform.event.Outbox;
import org.vesper.platform.store.Locks;
import org.vesper.stir.crypto.SigningKey;
import org.vesper.stir.crypto.VerifyingKey;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.trust.TrustList;

/** Signs a new trust list after each change of the registry, and often enough that the one in force never nears its end. */
@Startup
@Singleton
public class TrustListPublisher implements RegistryChanges {
    private static final int RENEWALS_PER_LIFETIME = 24;

    private final PublishedLists lists;
    private final Allocations allocations;
    private final CredentialWithdrawals withdrawals;
    private final Duration lifetime;
    private final Duration bearerTokenLifetime;
    private final PublishedTrust published;
    private final KeyVault vault;
    private final Outbox outbox;
    private final Locks locks;
    private final Clock clock;

    TrustListPublisher(
            PublishedLists lists,
            Allocations allocations,
            CredentialWithdrawals withdrawals,
            TrustListConfig config,
            PublishedTrust published,
            KeyVault vault,
            Outbox outbox,
            Locks locks,
            Clock clock) {
        this.lists = lists;
        this.allocations = allocations;
        this.withdrawals = withdrawals;
        this.lifetime = config.lifetime();
        this.bearerTokenLifetime = config.bearerTokenLifetime();
        this.published = published;
        this.vault = vault;
        this.outbox = outbox;
        this.locks = locks;
        this.clock = clock;
        QuarkusTransaction.requiringNew().run(() -> {
            locks.take("trust list");
            if (AdministratorKey.count() == 0) {
                new AdministratorKey(
                                1, config.sealedKey().orElseGet(() -> vault.create(MasterKey.TRUST_LIST_KEY)), null)
                        .persist();
            }
            // A wrong master key must stop the start, and not the first change.
            key();
        });
    }

    @Override
    @Transactional
    public <T> T publishing(Supplier<T> change) {
        // Without the lock, two changes could each publish a list that lacks the other.
        locks.take("trust list");
        T result = change.get();
        Instant now = clock.instant();
        // The sequence number comes from the time, so that restoring a backup cannot rewind it.
        long seq = Math.max(
                now.toEpochMilli(), lists.newest().map(last -> last.seq() + 1).orElse(0L));
        List<String> successions = AdministratorKey.oldestFirst().stream()
                .map(key -> key.succession)
                .filter(Objects::nonNull)
                .toList();
        lists.replaceWith(new PublishedLists.Signed(seq, compose(seq, now).sign(key(), successions)));
        return result;
    }

    @Override
    public void announce(DomainEvent event) {
        outbox.add(TrustList.ADMINISTRATOR, event);
    }

    /** The key that signs now. */
    public final SigningKey key() {
        return AdministratorKey.newest().open(vault);
    }

    /** With no overlap, every listed key is withdrawn, and with it what rests on the tokens that it signed. */
    VerifyingKey rollOver(Instant overlapEnd, boolean overlapping) {
        return publishing(() -> {
            Instant now = clock.instant();
            List<VerifyingKey> listed = listedKeys(now);
            if (overlapping) {
                ListLimit.KEYS.check(listed.size() + 1L);
            }
            String handle = vault.create(MasterKey.TRUST_LIST_KEY);
            SigningKey next = vault.open(MasterKey.TRUST_LIST_KEY, handle);
            AdministratorKey last = AdministratorKey.newest();
            AdministratorKey.oldestFirst().forEach(old -> old.retireBy(overlapEnd));
            new AdministratorKey(last.generation + 1, handle, TrustList.succession(last.open(vault), next.publicKey()))
                    .persist();
            if (!overlapping) {
                announce(new DomainEvent.KeysWithdrawn(
                        TrustList.ADMINISTRATOR,
                        listed.stream().map(VerifyingKey::id).toList(),
                        now));
            }
            return next.publicKey();
        });
    }

    @Scheduled(every = "2s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    @Transactional
    void renew() {
        Instant now = clock.instant();
        long due = now.minus(lifetime.dividedBy(RENEWALS_PER_LIFETIME)).getEpochSecond();
        long listedKeys = AdministratorKey.count("retiresAt is null or retiresAt > ?1", now);
        withdrawals.forgetThoseBefore(now.minus(bearerTokenLifetime));
        // They also differ after a replica of release 1 has published a list, which has none.
        Map<String, Long> withdrawn = withdrawals.byDigest();
        if (published
                .held()
                .filter(list -> list.iat() < due
                        || list.administratorKeys().size() > listedKeys
                        || !withdrawn.equals(requireNonNullElse(list.withdrawnCredentials(), Map.of())))
                .isPresent()) {
            publishing(() -> due);
        }
    }

    private List<VerifyingKey> listedKeys(Instant now) {
        return AdministratorKey.oldestFirst().stream()
                .filter(key -> key.isListedAt(now))
                .map(key -> key.open(vault).publicKey())
                .toList();
    }

    private TrustList compose(long seq, Instant now) {
        Map<Kind, List<Registration>> active =
                Participant.active().stream().collect(Collectors.groupingBy(Registration::kind));
        Function<Kind, Stream<Registration>> all = kind -> active.getOrDefault(kind, List.of()).stream();
        Map<String, List<NumberRange>> blocks = allocations.byRespOrg();
        return new TrustList(
                seq,
                now.getEpochSecond(),
                now.plus(lifetime).getEpochSecond(),
                listedKeys(now),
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
                        .toList(),
                Participant.barred(),
                withdrawals.byDigest());
    }
}
