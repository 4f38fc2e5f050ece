package org.vesper.numberingadmin.tie;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.util.Optional;
import org.vesper.platform.store.Locks;

/** All that the administrator knows of an entity: its opaque id, and the RespOrg that can say who it is. */
@Entity
class KnownEntity extends PanacheEntityBase {
    @Id
    String id;

    String respOrg;

    KnownEntity() {}

    private KnownEntity(String id, String respOrg) {
        this.id = id;
        this.respOrg = respOrg;
    }

    /** An id is random, so the first RespOrg to name it is the one that made it. False for any other. */
    static boolean adopt(String id, String respOrg, Locks locks) {
        locks.take("entity " + id);
        Optional<KnownEntity> known = findByIdOptional(id);
        if (known.isEmpty()) {
            new KnownEntity(id, respOrg).persistAndFlush();
        }
        return known.map(entity -> entity.respOrg.equals(respOrg)).orElse(true);
    }
}
