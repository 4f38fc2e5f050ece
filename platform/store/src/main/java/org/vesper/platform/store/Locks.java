package org.vesper.platform.store;

import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import jakarta.transaction.Transactional;

/** Named locks that hold across replicas until the present transaction ends. */
@Singleton
public class Locks {
    private final EntityManager database;
    private final Sql sql;

    Locks(EntityManager database, Sql sql) {
        this.sql = sql;
        this.database = database;
    }

    /** Many may share a lock at once, and none while somebody has taken it. */
    @Transactional(Transactional.TxType.MANDATORY)
    public void share(String name) {
        // Each issuance does this, and needs no session of Hibernate otherwise.
        sql.query("select 1 from pg_advisory_xact_lock_shared(hashtextextended(?, 0))", row -> true, name);
    }

    @Transactional(Transactional.TxType.MANDATORY)
    public void take(String name) {
        database.createNativeQuery("select 1 from pg_advisory_xact_lock(hashtextextended(?1, 0))")
                .setParameter(1, name)
                .getSingleResult();
    }
}
