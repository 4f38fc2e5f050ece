package org.vesper.numberingadmin.trustlist;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.custody.KeyVault;
import org.vesper.platform.custody.MasterKey;
import org.vesper.stir.crypto.SigningKey;

/** One generation of the administrator's signing key. The newest signs, and older ones stay listed until they retire. */
@Entity
class AdministratorKey extends PanacheEntityBase {
    @Id
    int generation;

    String keyHandle;

    @Nullable
    String succession;

    @Nullable
    Instant retiresAt;

    AdministratorKey() {}

    AdministratorKey(int generation, String keyHandle, @Nullable String succession) {
        this.generation = generation;
        this.keyHandle = keyHandle;
        this.succession = succession;
    }

    static List<AdministratorKey> oldestFirst() {
        return list("order by generation");
    }

    static AdministratorKey newest() {
        return find("order by generation desc").firstResult();
    }

    SigningKey open(KeyVault vault) {
        return vault.open(MasterKey.TRUST_LIST_KEY, keyHandle);
    }

    boolean isListedAt(Instant now) {
        return retiresAt == null || retiresAt.isAfter(now);
    }

    void retireBy(Instant end) {
        retiresAt = isListedAt(end) ? end : retiresAt;
    }
}
