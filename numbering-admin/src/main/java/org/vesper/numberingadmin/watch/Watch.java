package org.vesper.numberingadmin.watch;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.store.Ids;

/** A holder's wish to be told of each new certificate for its numbers, whichever those are at the time. */
@Entity
class Watch extends PanacheEntityBase {
    @Id
    String id;

    String party;
    String url;
    Instant createdAt;

    @Nullable
    String lastError;

    Watch() {}

    Watch(String party, String url, Instant createdAt) {
        this.id = Ids.random();
        this.party = party;
        this.url = url;
        this.createdAt = createdAt;
    }
}
