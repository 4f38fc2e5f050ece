package org.vesper.platform.authority;

import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.vesper.platform.audit.AuditTrail;
import org.vesper.platform.caller.Caller;
import org.vesper.platform.custody.MasterKey;
import org.vesper.platform.problem.Refusal;
import org.vesper.platform.store.Idempotency;
import org.vesper.platform.store.Locks;
import org.vesper.platform.trust.IssuerKeys;
import org.vesper.platform.trust.TrustSource;
import org.vesper.stir.crypto.SigningKey;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.crypto.VerifyingKey;

/** One deployment hosts several organisations, and each signs with its own key. */
@Singleton
public class AuthorityKeys implements IssuerKeys {
    static final int MAX_PER_PARTY = 100;

    /** A key that is this old and not listed has been retired, or will never be used. */
    static final Duration TIME_TO_LIST = Duration.ofDays(30);

    public record PublishedKey(VerifyingKey key) {}

    private final Idempotency idempotency;
    private final Caller caller;
    private final MasterKey masterKey;
    private final TrustSource trust;
    private final AuditTrail audit;

    private final Locks locks;
    private final Clock clock;

    AuthorityKeys(
            MasterKey masterKey,
            TrustSource trust,
            AuditTrail audit,
            Idempotency idempotency,
            Caller caller,
            Locks locks,
            Clock clock) {
        this.locks = locks;
        this.idempotency = idempotency;
        this.caller = caller;
        this.masterKey = masterKey;
        this.trust = trust;
        this.audit = audit;

        this.clock = clock;
    }

    /** The party's newest key that is on the trust list. So a new key takes over when it is listed, and not before. */
    public Optional<SigningKey> listed(String party) {
        return trust.find(list -> newestAmong(party, list.keysOf(party)));
    }

    @Override
    public Optional<SigningKey> newestAmong(String party, List<VerifyingKey> listed) {
        return AuthorityKey.newestFirst(party).stream()
                .filter(key -> key.isAmong(listed))
                .findFirst()
                .map(key -> key.open(masterKey));
    }

    public SigningKey of(String party) {
        return listed(party)
                .orElseThrow(
                        () -> Refusal.forbidden(
                                party
                                        + " has no key on the trust list. It is suspended, or must make one with POST /v1/keys and have it listed."));
    }

    public PublishedKey createForCaller() {
        return idempotency.once("", PublishedKey.class, () -> {
            makeRoom(caller.party());
            SoftwareKey key = SoftwareKey.generate();
            AuthorityKey stored = new AuthorityKey(caller.party(), key, masterKey, clock.instant());
            stored.persist();
            audit.record(stored.party, "key.created", stored.id, "");
            return new PublishedKey(key.publicKey());
        });
    }

    /** Old keys give way, so that years of rotation never keep a party from replacing a stolen one. */
    private void makeRoom(String party) {
        locks.take("keys of " + party);
        List<AuthorityKey> kept = AuthorityKey.newestFirst(party);
        if (kept.size() < MAX_PER_PARTY) {
            return;
        }
        List<VerifyingKey> listed = trust.latest().keysOf(party);
        Instant old = clock.instant().minus(TIME_TO_LIST);
        List<AuthorityKey> unused = kept.stream()
                .filter(key -> key.createdAt.isBefore(old) && !key.isAmong(listed))
                .toList();
        if (kept.size() - unused.size() >= MAX_PER_PARTY) {
            throw Refusal.conflict(
                    null,
                    party + " has " + MAX_PER_PARTY + " keys that are listed or under " + TIME_TO_LIST.toDays()
                            + " days old, which is the limit. Have one of those listed.");
        }
        for (AuthorityKey key : unused) {
            key.delete();
            audit.record(AuditTrail.SYSTEM, "key.deleted", key.id, "", party);
        }
    }
}
