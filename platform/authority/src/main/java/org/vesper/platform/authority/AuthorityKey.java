package org.vesper.platform.authority;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;

/** The signing key of one hosted organisation. */
@Entity
class AuthorityKey extends PanacheEntityBase {
    @Id
    String party;

    String sealedKey;

    AuthorityKey() {}

    AuthorityKey(String party, String sealedKey) {
        this.party = party;
        this.sealedKey = sealedKey;
    }
}
