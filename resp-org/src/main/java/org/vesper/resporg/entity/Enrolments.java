package org.vesper.resporg.entity;

import jakarta.inject.Singleton;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.vesper.platform.store.Sql;

/** The stored {@link Enrolment}s. They are kept with plain SQL, because one import may match and add a million. */
@Singleton
public class Enrolments {
    private static final String COLUMNS = "id, resp_org, kind, name, reference";

    /**
     * A query for all enrolments, with the columns {@code id}, {@code resp_org}, {@code kind}, {@code name} and
     * {@code reference}. PostgreSQL merges it into a statement that joins it, so the table's indexes are used.
     */
    public static final String SELECT_ALL = "select " + COLUMNS + " from enrolment";

    private final Sql sql;

    Enrolments(Sql sql) {
        this.sql = sql;
    }

    public Optional<String> respOrgOf(String entity) {
        return find(entity).map(Enrolment::respOrg);
    }

    public Map<String, Enrolment> byId(List<String> ids) {
        // Typed as Object, the array is one parameter and not the whole list of them.
        Object array = ids.toArray(String[]::new);
        return sql.query(SELECT_ALL + " where id = any(?)", Enrolments::read, array).stream()
                .collect(Collectors.toMap(Enrolment::id, Function.identity()));
    }

    /**
     * Adds the rows of a query without reading them into memory. They go in the order of their ids, which is the
     * cheapest for the indexes.
     *
     * @param query has the columns {@code id}, {@code kind}, {@code name} and {@code reference}, and no parameters
     */
    public void addFrom(String respOrg, String query) {
        sql.update(
                "insert into enrolment (" + COLUMNS + ") select id, ?, kind, name, reference from (" + query
                        + ") added order by id",
                respOrg);
    }

    Optional<Enrolment> find(String id) {
        return sql.first(SELECT_ALL + " where id = ?", Enrolments::read, id);
    }

    Optional<Enrolment> withReference(String respOrg, String reference) {
        return sql.first(SELECT_ALL + " where resp_org = ? and reference = ?", Enrolments::read, respOrg, reference);
    }

    /** Those after an id that have this text in their name, or as their whole reference or id. */
    List<Enrolment> search(String respOrg, String text, String afterId, int most) {
        return sql.query(
                SELECT_ALL + " where resp_org = ? and id > ?"
                        + " and (strpos(lower(name), lower(?)) > 0 or reference = ? or id = ?) order by id limit ?",
                Enrolments::read,
                respOrg,
                afterId,
                text,
                text,
                text,
                most);
    }

    void add(Enrolment enrolment) {
        sql.update(
                "insert into enrolment (" + COLUMNS + ") values (?, ?, ?, ?, ?)",
                enrolment.id(),
                enrolment.respOrg(),
                enrolment.kind().name(),
                enrolment.name(),
                enrolment.reference());
    }

    void update(Enrolment enrolment) {
        sql.update(
                "update enrolment set kind = ?, name = ?, reference = ? where id = ?",
                enrolment.kind().name(),
                enrolment.name(),
                enrolment.reference(),
                enrolment.id());
    }

    void remove(String id) {
        sql.update("delete from enrolment where id = ?", id);
    }

    private static Enrolment read(ResultSet row) throws SQLException {
        return new Enrolment(
                row.getString(1),
                row.getString(2),
                EntityKind.valueOf(row.getString(3)),
                row.getString(4),
                row.getString(5));
    }
}
