package org.vesper.numberingadmin.review;

import jakarta.inject.Singleton;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import org.vesper.numberingadmin.certificate.ObservedCertificate;
import org.vesper.platform.store.Sql;
import org.vesper.stir.transparency.LoggedCertificate;

/** Stores which entity has used a name of each shape, since when, and in which certificates. */
@Singleton
public class NameUses {
    record Use(String entity, Instant since) {}

    private final Sql sql;

    NameUses(Sql sql) {
        this.sql = sql;
    }

    /** A renewal keeps the time since which the entity has had the name, so the first user stays the first. */
    Use add(String shape, String entity, ObservedCertificate observed) {
        LoggedCertificate certificate = observed.certificate();
        // The second row is the certificate that is replaced below, which release 1 recorded nowhere else.
        sql.update(
                "insert into named_certificate (shape, entity, certificate, until) select ?, ?, ?, ?::timestamptz"
                        + " union all select shape, entity, certificate, until from sighted_name where shape = ? and entity = ? on conflict do nothing",
                shape,
                entity,
                observed.id(),
                certificate.notAfter(),
                shape,
                entity);
        return sql.query(
                        "insert into sighted_name as used (shape, entity, certificate, since, until) values (?, ?, ?, ?, ?) on conflict (shape, entity) do update set certificate = excluded.certificate,"
                                + " since = case when used.until < excluded.since then excluded.since else least(used.since, excluded.since) end, until = greatest(used.until, excluded.until)"
                                + " returning entity, since",
                        NameUses::read,
                        shape,
                        entity,
                        observed.id(),
                        certificate.loggedAt(),
                        certificate.notAfter())
                .get(0);
    }

    /** The other entities whose use has not ended by a time, the earliest first. */
    List<Use> rivalsOf(String shape, String entity, Instant at) {
        return sql.query(
                "select entity, since from sighted_name where shape = ? and entity <> ? and until > ? order by since, entity",
                NameUses::read,
                shape,
                entity,
                at);
    }

    /** The ids of the entity's certificates with this shape. Some may have expired. */
    List<String> certificatesOf(String shape, String entity) {
        return sql.query(
                "select certificate from (select certificate, until from named_certificate where shape = ? and entity = ?"
                        + " union select certificate, until from sighted_name where shape = ? and entity = ?) used group by certificate order by max(until) desc",
                row -> row.getString(1),
                shape,
                entity,
                shape,
                entity);
    }

    /** If the entity takes the name up again, it counts as its user only from then. */
    void end(String shape, String entity, Instant at) {
        sql.update("update sighted_name set until = least(until, ?) where shape = ? and entity = ?", at, shape, entity);
    }

    void forgetExpired(Instant now) {
        sql.update("delete from named_certificate where until < ?", now);
    }

    /** A shape is a hash of a name, which whoever guesses the name can confirm. */
    public void forget(String entity) {
        sql.update("delete from sighted_name where entity = ?", entity);
        sql.update("delete from named_certificate where entity = ?", entity);
    }

    private static Use read(ResultSet row) throws SQLException {
        return new Use(row.getString(1), Sql.instant(row, 2));
    }
}
