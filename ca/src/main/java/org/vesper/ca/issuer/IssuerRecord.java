package org.vesper.ca.issuer;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.custody.KeyVault;
import org.vesper.stir.crypto.Hash;
import org.vesper.stir.encoding.Bytes;

/** A key that is to issue, with its certificate once the root has signed one. */
@Entity
@Table(name = "issuer")
class IssuerRecord extends PanacheEntityBase {
    static final String KEY_PURPOSE = "issuing key";

    @Id
    String id;

    String keyHandle;

    @Nullable
    String certificate;

    Instant createdAt;

    IssuerRecord() {}

    IssuerRecord(KeyVault vault, Instant now) {
        this.keyHandle = vault.create(KEY_PURPOSE);
        this.id = idOf(vault.open(KEY_PURPOSE, keyHandle).publicKey().der());
        this.createdAt = now;
    }

    static String idOf(Bytes publicKey) {
        return Hash.sha256(publicKey).hex().substring(0, 16);
    }
}
