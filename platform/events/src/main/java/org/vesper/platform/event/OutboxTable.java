package org.vesper.platform.event;

import jakarta.inject.Singleton;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.store.Sql;

/** The events that are signed and have not yet reached Kafka. */
@Singleton
class OutboxTable {
    record Waiting(
            long position,
            String issuer,
            String event,
            @Nullable String traceParent) {}

    private final Sql sql;

    OutboxTable(Sql sql) {
        this.sql = sql;
    }

    void add(String issuer, String event, @Nullable String traceParent) {
        sql.update(
                "insert into outbox_event (issuer, event, trace_parent) values (?, ?, ?)", issuer, event, traceParent);
    }

    List<Waiting> oldest(int most) {
        return sql.query(
                "select position, issuer, event, trace_parent from outbox_event order by position limit ?",
                row -> new Waiting(row.getLong(1), row.getString(2), row.getString(3), row.getString(4)),
                most);
    }

    void remove(Waiting sent) {
        sql.update("delete from outbox_event where position = ?", sent.position());
    }

    boolean isEmpty() {
        return !sql.holds("select exists (select 1 from outbox_event)");
    }

    long size() {
        return sql.query("select count(*) from outbox_event", row -> row.getLong(1))
                .get(0);
    }
}
