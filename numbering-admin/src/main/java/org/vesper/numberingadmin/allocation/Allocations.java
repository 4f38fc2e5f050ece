package org.vesper.numberingadmin.allocation;

import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vesper.platform.problem.Refusal;
import org.vesper.platform.store.Ids;
import org.vesper.platform.store.Sql;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.number.NumberSet;

/** The blocks of all RespOrgs. A constraint of the table keeps any two from overlapping. */
@Singleton
public class Allocations {
    private static final String COLUMNS = "id, resp_org, first_number, last_number";

    private final Sql sql;

    Allocations(Sql sql) {
        this.sql = sql;
    }

    /**
     * A subquery for the blocks that overlap a range, with the columns {@code resp_org}, {@code first_number} and {@code
     * last_number}. The arguments are SQL expressions. A lateral join with it looks up many ranges in one statement.
     */
    public static String blocksOverlapping(String first, String last) {
        return "(select " + COLUMNS + " from allocation where int8range(first_number, last_number, '[]') && int8range("
                + first + ", " + last + ", '[]'))";
    }

    /** Refuses numbers of which any is already allocated. */
    @Transactional(Transactional.TxType.MANDATORY)
    public Allocation add(String respOrg, NumberRange numbers) {
        Allocation allocation = new Allocation(Ids.random(), respOrg, numbers);
        int added = sql.update(
                "insert into allocation (id, resp_org, first_number, last_number) values (?, ?, ?, ?) on conflict do nothing",
                allocation.id(),
                respOrg,
                numbers.low(),
                numbers.high());
        if (added == 0) {
            throw Refusal.conflict("numbers", "Some or all of " + numbers + " is already allocated.");
        }
        return allocation;
    }

    /** Takes numbers out of a block. Its RespOrg keeps the rest. */
    @Transactional(Transactional.TxType.MANDATORY)
    public void takeOut(Allocation block, NumberRange leaving, Instant at) {
        sql.update(
                "with gone as (delete from allocation where id = ? returning " + COLUMNS
                        + ") insert into split_allocation (id, resp_org, first_number, last_number, split_at) select "
                        + COLUMNS + ", ? from gone",
                block.id(),
                at);
        block.numbers().without(leaving).forEach(rest -> add(block.respOrg(), rest));
    }

    /**
     * Withdraws what an allocation's RespOrg still has of it, and gives those parts under its id. Ports may have split
     * it since. Numbers that were withdrawn and then allocated anew are no longer part of it.
     */
    @Transactional(Transactional.TxType.MANDATORY)
    public List<Allocation> withdraw(String id, Instant at) {
        List<Allocation> parts = sql.first("select " + COLUMNS + " from allocation where id = ?", Allocations::read, id)
                .map(List::of)
                .orElseGet(() -> remainsOfSplit(id));
        for (Allocation part : parts) {
            overlapping(part.numbers()).forEach(block -> takeOut(block, part.numbers(), at));
            sql.update(
                    "insert into withdrawn_allocation (resp_org, first_number, last_number, withdrawn_at) values (?, ?, ?, ?)",
                    part.respOrg(),
                    part.numbers().low(),
                    part.numbers().high(),
                    at);
        }
        return parts;
    }

    /** What a RespOrg has lost since a time, in order. */
    public List<Loss> lostBy(String respOrg, Instant since) {
        return Stream.concat(
                        Port.lostBy(respOrg, since).stream().map(port -> new Loss(port.numbers(), port.at())),
                        withdrawnFrom(respOrg, since).stream())
                .sorted(Comparator.comparing(Loss::at))
                .toList();
    }

    private List<Loss> withdrawnFrom(String respOrg, Instant since) {
        return sql.query(
                "select first_number, last_number, withdrawn_at from withdrawn_allocation where resp_org = ? and withdrawn_at >= ?",
                row -> new Loss(NumberRange.between(row.getLong(1), row.getLong(2)), Sql.instant(row, 3)),
                respOrg,
                since);
    }

    private List<Allocation> remainsOfSplit(String id) {
        record Split(Allocation block, Instant at) {}
        return sql.first(
                        "select " + COLUMNS + ", split_at from split_allocation where id = ?",
                        row -> new Split(read(row), Sql.instant(row, 5)),
                        id)
                .map(split -> remainsOf(split.block(), split.at()))
                .orElse(List.of());
    }

    private List<Allocation> remainsOf(Allocation split, Instant splitAt) {
        List<NumberRange> left = overlapping(split.numbers()).stream()
                .filter(block -> block.respOrg().equals(split.respOrg()))
                .flatMap(block -> block.numbers().intersection(split.numbers()).stream())
                .toList();
        for (Loss withdrawn : withdrawnFrom(split.respOrg(), splitAt)) {
            left = left.stream()
                    .flatMap(part -> part.without(withdrawn.numbers()).stream())
                    .toList();
        }
        return new NumberSet(left)
                .ranges().stream()
                        .map(part -> new Allocation(split.id(), split.respOrg(), part))
                        .toList();
    }

    public List<Allocation> overlapping(NumberRange numbers) {
        return sql.query(
                "select " + COLUMNS + " from " + blocksOverlapping("?", "?") + " block",
                Allocations::read,
                numbers.low(),
                numbers.high());
    }

    public boolean hasAny(String respOrg) {
        return sql.holds("select exists (select from allocation where resp_org = ?)", respOrg);
    }

    /** Blocks that touch are joined, so a number that is ported back leaves no trace in the trust list. */
    public Map<String, List<NumberRange>> byRespOrg() {
        return sql.query("select " + COLUMNS + " from allocation", Allocations::read).stream()
                .collect(Collectors.groupingBy(
                        Allocation::respOrg,
                        Collectors.mapping(
                                Allocation::numbers,
                                Collectors.collectingAndThen(
                                        Collectors.toList(), blocks -> new NumberSet(blocks).ranges()))));
    }

    /** The blocks that follow an id, in the order of their ids. With no RespOrg given, they are those of all RespOrgs. */
    public List<Allocation> after(Optional<String> respOrg, String id, int most) {
        return sql.query(
                "select " + COLUMNS
                        + " from allocation where resp_org = coalesce(?, resp_org) and id > ? order by id limit ?",
                Allocations::read,
                respOrg.orElse(null),
                id,
                most);
    }

    private static Allocation read(ResultSet row) throws SQLException {
        return new Allocation(row.getString(1), row.getString(2), NumberRange.between(row.getLong(3), row.getLong(4)));
    }
}
