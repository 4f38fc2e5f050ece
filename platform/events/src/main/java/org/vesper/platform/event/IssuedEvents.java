package org.vesper.platform.event;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.store.Sql;
import org.vesper.stir.encoding.Json;

/** The events that wait for a signature, and those that have one and are kept in case they need another. */
@Singleton
class IssuedEvents {
    /** Its type and data are left unread, since a replica of a later release may have added it. */
    record Issued(
            long position,
            String id,
            String type,
            JsonNode data,
            @Nullable String traceParent) {}

    private final Sql sql;

    IssuedEvents(Sql sql) {
        this.sql = sql;
    }

    void add(String issuer, String id, DomainEvent event, @Nullable String traceParent) {
        sql.update(
                "insert into issued_event (issuer, id, type, data, trace_parent) values (?, ?, ?, ?, ?)",
                issuer,
                id,
                EventType.of(event).cloudType,
                Json.write(event),
                traceParent);
    }

    List<String> issuersWithWork() {
        return sql.query("select distinct issuer from issued_event where state <> 'signed'", row -> row.getString(1));
    }

    List<Issued> oldestWaiting(String issuer, int most) {
        return oldest("state = 'waiting'", issuer, most);
    }

    List<Issued> oldestToRepeat(String issuer, int most) {
        return oldest("state = 'to repeat'", issuer, most);
    }

    void markSigned(List<Issued> events, Instant now) {
        sql.update(
                "update issued_event set state = 'signed', first_signed = coalesce(first_signed, ?) where position = any(?)",
                now,
                events.stream().mapToLong(Issued::position).toArray());
    }

    /** Has all of an issuer's kept events signed again. The latest {@code urgent} go ahead of its new ones. */
    void repeat(String issuer, int urgent) {
        sql.update(
                "update issued_event set state = 'waiting' where position in (select position from issued_event"
                        + " where issuer = ? and first_signed is not null order by position desc limit ?)",
                issuer,
                urgent);
        sql.update("update issued_event set state = 'to repeat' where issuer = ? and state = 'signed'", issuer);
    }

    void forgetSignedBefore(String issuer, Instant time) {
        sql.update("delete from issued_event where issuer = ? and state = 'signed' and first_signed < ?", issuer, time);
    }

    long waiting() {
        return sql.query("select count(*) from issued_event where state = 'waiting'", row -> row.getLong(1))
                .get(0);
    }

    // The state is no parameter, so that a prepared statement can use the partial index.
    private List<Issued> oldest(String state, String issuer, int most) {
        return sql.query(
                "select position, id, type, data, trace_parent from issued_event where " + state
                        + " and issuer = ? order by position limit ?",
                row -> new Issued(
                        row.getLong(1),
                        row.getString(2),
                        row.getString(3),
                        Json.read(row.getString(4), JsonNode.class),
                        row.getString(5)),
                issuer,
                most);
    }
}
