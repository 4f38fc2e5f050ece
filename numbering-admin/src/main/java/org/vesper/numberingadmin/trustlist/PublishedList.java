package org.vesper.numberingadmin.trustlist;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.util.Optional;

/** The trust list in force. Only the newest is kept. */
@Entity
class PublishedList extends PanacheEntityBase {
    @Id
    long seq;

    String jws;

    PublishedList() {}

    PublishedList(long seq, String jws) {
        this.seq = seq;
        this.jws = jws;
    }

    static Optional<PublishedList> newest() {
        return find("order by seq desc").firstResultOptional();
    }
}
