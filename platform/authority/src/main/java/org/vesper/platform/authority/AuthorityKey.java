package org.vesper.platform.authority;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.time.Instant;
import java.util.List;
import org.vesper.platform.custody.MasterKey;
import org.vesper.stir.crypto.SigningKey;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.crypto.VerifyingKey;

/** One signing key of a hosted organisation. */
@Entity
class AuthorityKey extends PanacheEntityBase {
    @Id
    String id;

    String party;
    String sealedKey;
    Instant createdAt;

    AuthorityKey() {}

    AuthorityKey(String party, SoftwareKey key, MasterKey masterKey, Instant now) {
        this.id = key.publicKey().id().base64Url();
        this.party = party;
        this.sealedKey = masterKey.sealKey("authority key " + party, key);
        this.createdAt = now;
    }

    static List<AuthorityKey> newestFirst(String party) {
        return list("party = ?1 order by createdAt desc", party);
    }

    boolean isAmong(List<VerifyingKey> keys) {
        return keys.stream().anyMatch(key -> key.id().base64Url().equals(id));
    }

    SigningKey open(MasterKey masterKey) {
        return masterKey.openKey("authority key " + party, sealedKey);
    }
}
