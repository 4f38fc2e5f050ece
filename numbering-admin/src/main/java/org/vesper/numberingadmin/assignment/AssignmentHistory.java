package org.vesper.numberingadmin.assignment;

import com.fasterxml.jackson.annotation.JsonInclude;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.vesper.numberingadmin.allocation.Allocations;
import org.vesper.numberingadmin.certificate.ObservedCertificates;
import org.vesper.platform.store.AssignmentTable;
import org.vesper.platform.store.Locks;
import org.vesper.platform.store.NumberAssignment;
import org.vesper.platform.store.Sql;
import org.vesper.stir.number.NumberRange;

/** Which entity has or had each number, by its opaque id. That and its RespOrg are all that is known of an entity here. */
@Singleton
@Transactional
public class AssignmentHistory {
    /** {@code until} is null while the assignment lasts. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    @Schema(name = "Tie") // The name under which the API was released, and which generated clients use.
    public record AssignmentPeriod(
            NumberRange numbers,
            String respOrg,
            String entity,
            Instant since,
            @Nullable Instant until) {}

    /** As many as a RespOrg looks at for one token. */
    private static final int MAX_ASSIGNMENTS = 100_000;

    private static final String ASKED = "unnest(?, ?) asked (first, last)";
    private static final String ASKED_BLOCKS =
            ASKED + ", lateral " + Allocations.blocksOverlapping("asked.first", "asked.last") + " block";

    private final Allocations allocations;
    private final Sql sql;
    private final Locks locks;
    private final AssignmentTable current;
    private final ObservedCertificates observedCertificates;

    AssignmentHistory(Allocations allocations, Sql sql, Locks locks, ObservedCertificates observedCertificates) {
        this.allocations = allocations;
        this.observedCertificates = observedCertificates;
        this.sql = sql;
        this.locks = locks;
        this.current = new AssignmentTable(sql, "tie");
    }

    /** A RespOrg decides within its own blocks, so a new assignment ends any earlier one of the same numbers. */
    void begin(String respOrg, List<NumberAssignment> assignments, Instant at) {
        lock(respOrg);
        List<NumberAssignment> superseded = current.overlapping(
                respOrg, assignments.stream().map(NumberAssignment::numbers).toList(), 1);
        for (NumberAssignment fresh : superseded.isEmpty() ? List.<NumberAssignment>of() : assignments) {
            archive(respOrg, current.takeOut(respOrg, fresh.numbers(), Instant.MAX), at);
        }
        current.add(respOrg, assignments);
        observedCertificates.reconsider(
                assignments.stream().map(NumberAssignment::numbers).toList(), at);
    }

    /** An assignment that began after {@code at} stays. */
    public void end(String respOrg, NumberRange numbers, Instant at) {
        lock(respOrg);
        archive(respOrg, current.takeOut(respOrg, numbers, at), at);
        observedCertificates.reconsider(List.of(numbers), at);
    }

    /** The assignments that had any of these numbers at a time. One that began a moment later counts, since clocks differ. */
    public List<AssignmentPeriod> assignedAt(List<NumberRange> numbers, Instant at) {
        return assignedBetween(numbers, at, at);
    }

    /** Like {@link #assignedAt}, with those that ended after {@code from}. */
    public List<AssignmentPeriod> assignedBetween(List<NumberRange> numbers, Instant from, Instant at) {
        long[] firsts = ends(numbers, NumberRange::low);
        long[] lasts = ends(numbers, NumberRange::high);
        Instant begun = at.plus(ObservedCertificates.CLOCK_SKEW);
        return sql.query(
                "select held.first_number, held.last_number, block.resp_org, entity, since, null::timestamptz from "
                        + ASKED_BLOCKS
                        + ", lateral ("
                        + current.selectOverlapping(
                                "block.resp_org",
                                "greatest(first, block.first_number)",
                                "least(last, block.last_number)")
                        + " and since <= ? limit ?) held"
                        + " union all select lower(numbers), upper(numbers) - 1, resp_org, entity, since, until from "
                        + ASKED
                        + " join former_tie on numbers && int8range(first, last, '[]') where since <= ? and until > ? limit ?",
                AssignmentHistory::read,
                firsts,
                lasts,
                begun,
                MAX_ASSIGNMENTS,
                firsts,
                lasts,
                begun,
                from,
                MAX_ASSIGNMENTS);
    }

    /** The RespOrgs to which any of these numbers is allocated. */
    public List<String> respOrgsOf(List<NumberRange> numbers) {
        return sql.query(
                "select distinct resp_org from " + ASKED_BLOCKS,
                row -> row.getString(1),
                ends(numbers, NumberRange::low),
                ends(numbers, NumberRange::high));
    }

    private static long[] ends(List<NumberRange> numbers, ToLongFunction<NumberRange> end) {
        return numbers.stream().filter(NumberRange::isE164).mapToLong(end).toArray();
    }

    private static AssignmentPeriod read(ResultSet row) throws SQLException {
        return new AssignmentPeriod(
                NumberRange.between(row.getLong(1), row.getLong(2)),
                row.getString(3),
                row.getString(4),
                Sql.instant(row, 5),
                Sql.instantOrNull(row, 6));
    }

    void lock(String respOrg) {
        // Replicas of an older release take the lock by this name too.
        locks.take("ties " + respOrg);
    }

    Optional<AssignmentPeriod> trace(NumberRange number, Instant at) {
        return allocations.overlapping(number).stream()
                .flatMap(block -> current
                        .firstOverlapping(block.respOrg(), number)
                        .filter(held -> !held.since().isAfter(at))
                        .map(held -> new AssignmentPeriod(
                                held.numbers(), block.respOrg(), held.entity(), held.since(), null))
                        .stream())
                .findFirst()
                .or(() -> sql.first(
                        "select lower(numbers), upper(numbers) - 1, resp_org, entity, since, until from former_tie where numbers @> ? and since <= ? and until > ? order by since desc limit 1",
                        AssignmentHistory::read,
                        number.low(),
                        at,
                        at));
    }

    private void archive(String respOrg, List<NumberAssignment> ended, Instant until) {
        sql.batch(
                "insert into former_tie (resp_org, numbers, entity, since, until) values (?, int8range(?, ?, '[]'), ?, ?, ?)",
                ended.stream()
                        .map(held -> List.of(
                                respOrg,
                                held.numbers().low(),
                                held.numbers().high(),
                                held.entity(),
                                held.since(),
                                until)));
    }
}
