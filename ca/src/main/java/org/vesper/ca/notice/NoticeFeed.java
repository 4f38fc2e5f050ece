package org.vesper.ca.notice;

import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.vesper.ca.ledger.Ledger;
import org.vesper.platform.client.RenewalNotices;
import org.vesper.platform.store.Locks;
import org.vesper.platform.store.Sql;
import org.vesper.stir.encoding.Bytes;

/** The table behind the public feed that tells signers what to renew now. */
@Singleton
public class NoticeFeed {
    static final int PAGE = 1000;
    private static final Duration MEMORY = Duration.ofDays(1);

    private record Row(long position, RenewalNotices.Notice notice) {}

    private final Locks locks;
    private final Sql sql;
    private final Clock clock;

    NoticeFeed(Locks locks, Sql sql, Clock clock) {
        this.locks = locks;
        this.sql = sql;
        this.clock = clock;
    }

    @Transactional(Transactional.TxType.MANDATORY)
    public void addRevocations(List<Ledger.Revoked> revoked) {
        if (!revoked.isEmpty()) {
            sql.update(
                    "insert into renewal_notice (position, serial, at) select ? + n, serial, at from unnest(?::text[], ?::text[]::timestamptz[]) with ordinality added (serial, at, n)",
                    lastPosition(),
                    revoked.stream().map(Ledger.Revoked::serial).toArray(String[]::new),
                    revoked.stream().map(each -> each.at().toString()).toArray(String[]::new));
        }
    }

    @Transactional(Transactional.TxType.MANDATORY)
    void addAssignments(List<String> entities, Instant at) {
        if (!entities.isEmpty()) {
            sql.update(
                    "insert into renewal_notice (position, entity, at) select ? + n, decode(digest, 'hex'), ? from unnest(?::text[]) with ordinality added (digest, n)",
                    lastPosition(),
                    at,
                    entities.stream()
                            .map(entity -> RenewalNotices.digest(entity).hex())
                            .toArray(String[]::new));
        }
    }

    RenewalNotices after(long cursor) {
        List<Row> rows = sql.query(
                "select position, serial, entity, at from renewal_notice where position > ? order by position limit ?",
                NoticeFeed::read,
                cursor,
                PAGE + 1);
        List<Row> page = rows.subList(0, Math.min(PAGE, rows.size()));
        return new RenewalNotices(
                page.stream().map(Row::notice).toList(),
                page.isEmpty() ? cursor : page.get(page.size() - 1).position(),
                rows.size() > PAGE);
    }

    @Scheduled(every = "1h", delayed = "10m")
    void forget() {
        sql.update(
                "delete from renewal_notice where position < ?",
                positionAt(clock.instant().minus(MEMORY)));
    }

    /** The lock lasts until the commit, so no poller's cursor can pass a notice that is still to appear. */
    private long lastPosition() {
        locks.take("renewal notices");
        return sql.first(
                        "select greatest(max(position), ?) from renewal_notice",
                        row -> row.getLong(1),
                        positionAt(clock.instant()))
                .orElseThrow();
    }

    /** From the time, so that restoring a backup cannot rewind it. */
    private static long positionAt(Instant time) {
        return time.toEpochMilli() * 1000;
    }

    private static Row read(ResultSet row) throws SQLException {
        byte[] entity = row.getBytes(3);
        return new Row(
                row.getLong(1),
                new RenewalNotices.Notice(
                        row.getString(2), entity == null ? null : Bytes.of(entity), Sql.instant(row, 4)));
    }
}
