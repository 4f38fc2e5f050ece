package org.vesper.authservice.revision;

import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import org.vesper.platform.store.Locks;

/** Numbers the changes of signers in the order in which they commit, so that polling for later ones misses none. */
@Singleton
public class Revisions {
    private final EntityManager database;
    private final Locks locks;

    Revisions(EntityManager database, Locks locks) {
        this.database = database;
        this.locks = locks;
    }

    public long next() {
        locks.take("revision");
        return ((Number)
                        database.createNativeQuery("select nextval('revision')").getSingleResult())
                .longValue();
    }
}
