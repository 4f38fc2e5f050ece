package org.vesper.platform.store;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.vesper.platform.custody.KeyRing;
import org.vesper.platform.custody.MasterKey;
import org.vesper.stir.encoding.Bytes;

/** Owns the tables {@code master_key} and {@code master_key_in_use}. */
@Singleton
class MasterKeyTable {
    private static final String PURPOSE = "master key ring";

    record Row(String keyId, String sealedRing, Instant settlesAt, boolean resealed) {
        boolean isUnder(Bytes key) {
            return keyId.equals(KeyRing.idOf(key));
        }

        KeyRing open(Bytes key) {
            return new MasterKey(key).open(PURPOSE, sealedRing, KeyRing.class);
        }
    }

    private final Sql sql;

    MasterKeyTable(Sql sql) {
        this.sql = sql;
    }

    /** In a transaction of its own, and one replica at a time. */
    <T> T exclusively(Callable<T> work) {
        return QuarkusTransaction.requiringNew().call(() -> {
            // Not by Locks, since the key can be needed before Hibernate has started.
            sql.query("select 1 from pg_advisory_xact_lock(hashtextextended('master key', 0))", row -> true);
            return work.call();
        });
    }

    Optional<Row> read() {
        return sql.first(
                "select key_id, ring, settles_at, resealed from master_key",
                row -> new Row(row.getString(1), row.getString(2), Sql.instant(row, 3), row.getBoolean(4)));
    }

    Row put(KeyRing ring, Instant settlesAt) {
        Row row = new Row(
                KeyRing.idOf(ring.current()),
                new MasterKey(ring.current()).seal(PURPOSE, ring),
                settlesAt,
                ring.keys().size() == 1);
        sql.update(
                "insert into master_key (key_id, ring, settles_at, resealed) values (?, ?, ?, ?) on conflict (only_row) do update"
                        + " set key_id = excluded.key_id, ring = excluded.ring, settles_at = excluded.settles_at,"
                        + " resealed = excluded.resealed",
                row.keyId(),
                row.sealedRing(),
                row.settlesAt(),
                row.resealed());
        return row;
    }

    void unsettleUntil(Instant time) {
        sql.update("update master_key set settles_at = ?, resealed = false", time);
    }

    /** Does nothing if the row has changed since it was read. */
    void markResealed(Row row) {
        sql.update(
                "update master_key set resealed = true where key_id = ? and settles_at = ?",
                row.keyId(),
                row.settlesAt());
    }

    void noteInUse(Bytes key, Instant now) {
        sql.update(
                "insert into master_key_in_use as known (key_id, seen_at) values (?, ?)"
                        + " on conflict (key_id) do update set seen_at = greatest(known.seen_at, excluded.seen_at)",
                KeyRing.idOf(key),
                now);
    }

    boolean anotherWasInUseAfter(Bytes key, Instant time) {
        return sql.holds("select max(seen_at) > ? from master_key_in_use where key_id <> ?", time, KeyRing.idOf(key));
    }
}
