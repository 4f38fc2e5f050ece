package org.vesper.platform.authority;

import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.util.Optional;
import org.vesper.platform.custody.MasterKey;
import org.vesper.platform.problem.Refusal;
import org.vesper.platform.store.Locks;
import org.vesper.stir.crypto.SigningKey;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.crypto.VerifyingKey;

/** One deployment hosts several organisations, and each signs with its own key. */
@Singleton
public class AuthorityKeys {
    private final MasterKey masterKey;
    private final Locks locks;

    AuthorityKeys(MasterKey masterKey, Locks locks) {
        this.masterKey = masterKey;
        this.locks = locks;
    }

    public Optional<SigningKey> find(String party) {
        return AuthorityKey.<AuthorityKey>findByIdOptional(party)
                .map(row -> masterKey.openKey(purpose(party), row.sealedKey));
    }

    public SigningKey of(String party) {
        return find(party)
                .orElseThrow(
                        () -> Refusal.conflict(
                                null,
                                party
                                        + " has no key here. Make one with POST /v1/key, and have the Number Administrator list it."));
    }

    @Transactional
    VerifyingKey ensure(String party) {
        locks.take(purpose(party));
        return find(party).map(SigningKey::publicKey).orElseGet(() -> {
            SoftwareKey key = SoftwareKey.generate();
            new AuthorityKey(party, masterKey.sealKey(purpose(party), key)).persist();
            return key.publicKey();
        });
    }

    private static String purpose(String party) {
        return "authority key " + party;
    }
}
