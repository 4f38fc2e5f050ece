package org.vesper.authservice.persona;

import jakarta.inject.Singleton;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.vesper.authservice.revision.RevisedTable;
import org.vesper.platform.problem.Refusal;
import org.vesper.platform.store.Sql;

/** Owns the table {@code persona}. To change a row, lock it and then {@link #update} it in the same transaction. */
@Singleton
class PersonaTable implements RevisedTable<Persona> {
    private static final String SELECT =
            "select id, entity, created_at, revision, sealed, renew_at, attempts, last_error, leased_until from persona";
    private static final String OWN = SELECT + " where id = ? and entity = ? and sealed is not null";
    private static final String LOCKED = " for no key update";

    private final Sql sql;

    PersonaTable(Sql sql) {
        this.sql = sql;
    }

    /** Refuses with a 404 if the persona is another entity's, or has been removed. */
    Persona own(String entity, String id) {
        return sql.first(OWN, PersonaTable::read, id, entity).orElseThrow(() -> notFound(id));
    }

    Persona lockOwn(String entity, String id) {
        return sql.first(OWN + LOCKED, PersonaTable::read, id, entity).orElseThrow(() -> notFound(id));
    }

    /** Also finds a persona that has been removed, since its row stays. */
    Persona lock(String id) {
        return sql.first(SELECT + " where id = ?" + LOCKED, PersonaTable::read, id)
                .orElseThrow();
    }

    List<Persona> ofEntity(String entity, String afterId, int limit) {
        return sql.query(
                SELECT + " where entity = ? and sealed is not null and id > ? order by id limit ?",
                PersonaTable::read,
                entity,
                afterId,
                limit);
    }

    int countOf(String entity) {
        return sql.first(
                        "select count(*) from persona where entity = ? and sealed is not null",
                        row -> row.getInt(1),
                        entity)
                .orElseThrow();
    }

    /** This needs no transaction. */
    boolean anyIsDue(Instant now) {
        return sql.holds("select min(renew_at) <= ? from persona", now);
    }

    /** It passes over what another worker is leasing, or all would wait for each other's commits in turn. */
    Optional<Persona> lockLongestDue(Instant now) {
        return sql.first(
                SELECT + " where renew_at <= ? order by renew_at limit 1" + LOCKED + " skip locked",
                PersonaTable::read,
                now);
    }

    /**
     * Has these personas renewed from that time, and ends their back-off. One that is being renewed is renewed once more.
     *
     * @param revive whether that goes for those that were given up, too
     */
    void wake(Collection<String> ids, Instant due, boolean revive, Instant now) {
        if (!ids.isEmpty()) {
            // Every replica does this at about the same time, so they lock the rows in one order.
            sql.update(
                    "update persona set attempts = 0, renew_at = case when leased_until > ? then renew_at else least(renew_at, ?) end"
                            + " where id in (select id from persona where id = any(?) and sealed is not null"
                            + " and (? or renew_at is not null) order by id" + LOCKED + ")",
                    now,
                    due,
                    ids.toArray(String[]::new),
                    revive);
        }
    }

    void insert(Persona persona) {
        sql.update(
                "insert into persona (id, entity, created_at, revision, sealed, renew_at, attempts, last_error)"
                        + " values (?, ?, ?, ?, ?, ?, ?, ?)",
                persona.id(),
                persona.entity(),
                persona.createdAt(),
                persona.revision(),
                persona.sealed(),
                persona.schedule().renewAt(),
                persona.schedule().attempts(),
                persona.schedule().lastError());
    }

    void update(Persona persona) {
        sql.update(
                "update persona set revision = ?, sealed = ?, renew_at = ?, attempts = ?, last_error = ?, leased_until = ? where id = ?",
                persona.revision(),
                persona.sealed(),
                persona.schedule().renewAt(),
                persona.schedule().attempts(),
                persona.schedule().lastError(),
                persona.schedule().leasedUntil(),
                persona.id());
    }

    @Override
    public boolean hasChangedSince(long revision) {
        return sql.holds("select max(revision) > ? from persona", revision);
    }

    @Override
    public List<Persona> changedSince(long revision, int limit) {
        return sql.query(SELECT + " where revision > ? order by revision limit ?", PersonaTable::read, revision, limit);
    }

    private static Refusal notFound(String id) {
        return Refusal.notFound("persona " + id);
    }

    private static Persona read(ResultSet row) throws SQLException {
        return new Persona(
                row.getString(1),
                row.getString(2),
                Sql.instant(row, 3),
                row.getLong(4),
                row.getString(5),
                new Schedule(Sql.instantOrNull(row, 6), Sql.instantOrNull(row, 9), row.getInt(7), row.getString(8)));
    }
}
