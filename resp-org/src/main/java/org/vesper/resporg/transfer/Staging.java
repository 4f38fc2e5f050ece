package org.vesper.resporg.transfer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.time.Instant;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;
import org.postgresql.copy.PGCopyOutputStream;
import org.vesper.platform.event.DomainEvent;
import org.vesper.platform.store.AssignmentTable;
import org.vesper.platform.store.Ids;
import org.vesper.platform.store.Sql;
import org.vesper.resporg.assignment.Assignments;
import org.vesper.resporg.entity.Enrolments;
import org.vesper.stir.number.NumberRange;

/**
 * One import's rows in temporary tables, which end with its transaction. The database compares the rows with each
 * other and with the stored entities and assignments, so memory does not grow with the file.
 */
final class Staging {
    record Totals(long assignments, long newEntities, long unchanged) {}

    private record Found(ImportReport.RowError error, long total) {}

    private static final String COPY =
            "copy staged (line, first_number, last_number, entity, reference, name, kind) from stdin";

    private final Sql sql;
    private final AssignmentTable assignments;
    private final Enrolments enrolments;
    private final String respOrg;

    Staging(Sql sql, AssignmentTable assignments, Enrolments enrolments, String respOrg) {
        this.sql = sql;
        this.assignments = assignments;
        this.enrolments = enrolments;
        this.respOrg = respOrg;
    }

    void load(Iterator<ImportRow> rows) {
        sql.query(
                "select set_config('work_mem', '64MB', true), set_config('jit', 'off', true), set_config('lock_timeout', '10min', true)",
                row -> true);
        // Rows with one key are one entity. Two private persons may share a name, so theirs never joins rows.
        sql.update("""
                create temporary table staged (
                    line bigint, first_number bigint, last_number bigint, entity text collate "C", reference text collate "C", name text collate "C", kind text,
                    key text collate "C" generated always as (case
                        when entity is not null then null when reference is not null then 'r' || reference
                        when kind = 'PERSON' then 'p' || line::text else 'n' || lower(name) end) stored
                ) on commit drop""");
        sql.with(connection -> {
            try (Writer copy = new BufferedWriter(new OutputStreamWriter(
                    new PGCopyOutputStream(connection.unwrap(PGConnection.class), COPY), UTF_8))) {
                while (rows.hasNext()) {
                    ImportRow row = rows.next();
                    copy.write(row.row() + "\t" + row.numbers().low() + "\t"
                            + row.numbers().high() + "\t" + field(row.entity()) + "\t" + field(row.reference()) + "\t"
                            + field(row.name()) + "\t" + row.kind() + "\n");
                }
                return true;
            }
        });
        sql.update("analyze staged");
    }

    /** Works out each row's entity, and whether its numbers are free. */
    Totals plan() {
        sql.update(
                """
                create temporary table meant on commit drop as
                select wanted.*, coalesce(referenced.id, named.id) as known_id, referenced.name as known_name, coalesce(named.matches, 0) as matches,
                       %2$s collate "C" as fresh_id
                from (select key, min(reference) as reference, min(name) as name, min(kind) as kind, %3$s as random_part from staged where key is not null group by key) wanted
                left join (%1$s) referenced on referenced.resp_org = ? and referenced.reference = wanted.reference
                left join (select 'n' || lower(name collate "C") as key, min(id) as id, count(*) as matches
                           from (%1$s) enrolled where resp_org = ? and kind = 'BUSINESS' group by 1) named on named.key = wanted.key""".formatted(Enrolments.SELECT_ALL, Ids.forEntityInSql("random_part", "?"), Ids.RANDOM_PART_IN_SQL),
                respOrg,
                respOrg,
                respOrg);
        sql.update("analyze meant");
        String overlapping = assignments.selectOverlapping("org.id", "s.first_number", "s.last_number");
        sql.update("""
                create temporary table planned on commit drop as
                select line, s.first_number, s.last_number, s.key, s.name, s.entity is not null and given.id is null as unknown,
                       coalesce(s.entity, meant.known_id, meant.fresh_id) as entity, meant.key is not null and meant.known_id is null as fresh,
                       coalesce(given.name, meant.known_name, meant.name collate "default") as entity_name, meant.matches, taken.entity as holder,
                       coalesce(taken.first_number <= s.first_number and taken.last_number >= s.last_number
                                and (taken.entity = coalesce(s.entity, meant.known_id) or (s.key ~ '^[np]' and lower(taken.name collate "C") = lower(s.name))), false) as unchanged
                from (select ?::text collate "C") org (id) cross join staged s
                left join meant on meant.key = s.key
                left join (%1$s) given on given.id = s.entity and given.resp_org = org.id
                left join lateral (select held.*, (select name from (%1$s) enrolled where id = held.entity) as name
                                   from (%2$s) held order by held.first_number limit 1) taken on true""".formatted(Enrolments.SELECT_ALL, overlapping), respOrg);
        return sql.query(
                        "select count(*) filter (where not unchanged), count(distinct entity) filter (where fresh and not unchanged), count(*) filter (where unchanged) from planned",
                        row -> new Totals(row.getLong(1), row.getLong(2), row.getLong(3)))
                .get(0);
    }

    void reportFaults(Progress progress) {
        List<Found> found = sql.query(
                """
                select line, fault, count(*) over () from (
                    select line, case
                        when unknown then 'this RespOrg has no entity ' || entity
                        when entity_name is null then 'no entity has this reference, and a new one needs a name'
                        when lower(name) <> lower(entity_name collate "C") then 'the entity of this row is named "' || entity_name || '", not "' || (name collate "default") || '"'
                        when unchanged then null
                        when matches > 1 then 'several entities have this name. Give a reference or an entity id'
                        when holder is not null then 'some or all of the numbers are already assigned to ' || holder
                        when first_number <= (max(array[last_number, line]) over earlier)[1]
                            then 'the numbers overlap those of row ' || (max(array[last_number, line]) over earlier)[2]
                        end collate "default" as fault
                    from planned window earlier as (order by first_number, line rows between unbounded preceding and 1 preceding)
                ) checked where fault is not null order by line limit ?""",
                row -> new Found(new ImportReport.RowError(row.getLong(1), row.getString(2)), row.getLong(3)),
                Progress.MAX_ERRORS);
        progress.refuse(
                found.stream().map(Found::error).toList(),
                found.isEmpty() ? 0 : found.get(0).total());
    }

    /** Stores the new entities and assignments of the plan. */
    void apply(Totals totals, Instant now) {
        // An entity is not made if all its rows are unchanged. That takes a costly join, and is rare.
        String needed = totals.unchanged() == 0
                ? "known_id is null"
                : "fresh_id in (select entity from planned where not unchanged)";
        enrolments.addFrom(respOrg, "select fresh_id as id, kind, name, reference from meant where " + needed);
        assignments.addFrom(respOrg, "select entity, first_number, last_number from planned where not unchanged", now);
    }

    /** Hands over the new assignments, a batch at a time. */
    void forEachBatch(Consumer<List<DomainEvent.Assignment>> action) {
        sql.update(
                "declare fresh no scroll cursor for select entity, first_number, last_number from planned where not unchanged order by first_number");
        Supplier<List<DomainEvent.Assignment>> next = () -> sql.query(
                "fetch " + Assignments.PER_EVENT + " from fresh",
                row -> new DomainEvent.Assignment(
                        row.getString(1), NumberRange.between(row.getLong(2), row.getLong(3))));
        Stream.generate(next).takeWhile(batch -> !batch.isEmpty()).forEachOrdered(action);
        sql.update("close fresh");
    }

    // Control characters were refused with the row, so of COPY's escapes only the backslash remains.
    private static String field(@Nullable String text) {
        return text == null ? "\\N" : text.replace("\\", "\\\\");
    }
}
