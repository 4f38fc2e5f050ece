package org.vesper.numberingadmin.watch;

import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vesper.numberingadmin.certificate.CertificateView;
import org.vesper.platform.store.Ids;
import org.vesper.platform.store.Sql;
import org.vesper.stir.encoding.Json;

/** Stores the watches, the certificates of which each has been told, and the webhooks that wait to be delivered. */
@Singleton
public class Watches {
    /** What a webhook says. It is stored as JSON. */
    record Notice(CertificateView certificate, boolean disputed) {}

    /** A webhook that is being sent. {@code attempts} includes this attempt. */
    record Delivery(String id, String watch, String url, Notice notice, int attempts) {}

    private final Sql sql;

    Watches(Sql sql) {
        this.sql = sql;
    }

    Watch add(String party, String url, Instant now) {
        Watch watch = new Watch(Ids.random(), url, now, null);
        sql.update("insert into watch (id, party, url, created_at) values (?, ?, ?, ?)", watch.id(), party, url, now);
        return watch;
    }

    long countOf(String party) {
        return sql.query("select count(*) from watch where party = ?", row -> row.getLong(1), party)
                .get(0);
    }

    /** The party's watches that follow an id, in the order of their ids. */
    List<Watch> after(String party, String id, int most) {
        return sql.query(
                "select id, url, created_at, last_error from watch where party = ? and id > ? order by id limit ?",
                row -> new Watch(row.getString(1), row.getString(2), Sql.instant(row, 3), row.getString(4)),
                party,
                id,
                most);
    }

    /** Deletes a watch with its waiting webhooks. Returns false if the party has no such watch. */
    boolean remove(String party, String id) {
        return sql.update("delete from watch where id = ? and party = ?", id, party) == 1;
    }

    /** Their waiting webhooks go with them. */
    public void removeAllOf(String party) {
        sql.update("delete from watch where party = ?", party);
    }

    /** Queues a webhook for each watch of these parties that has not yet been told of the certificate. */
    void enqueue(Collection<String> parties, Notice notice, Instant due) {
        sql.update(
                "with untold as (insert into announcement (watch, certificate) select id, ? from watch where party = any(?) on conflict do nothing returning watch)"
                        + " insert into webhook (id, watch, notice, attempts, due_at) select gen_random_uuid(), watch, ?, 0, ? from untold",
                notice.certificate().id(),
                parties.toArray(String[]::new),
                Json.write(notice),
                due);
    }

    /** Takes webhooks that are due, and keeps other replicas from sending them until {@code leaseEnd}. */
    List<Delivery> lease(Instant now, Instant leaseEnd, int most) {
        return sql.query(
                "update webhook set due_at = ?, attempts = attempts + 1 from watch where watch.id = webhook.watch and webhook.id in"
                        + " (select id from webhook where due_at <= ? order by attempts, due_at limit ? for update skip locked) returning webhook.id, watch.id, url, notice, attempts",
                row -> new Delivery(
                        row.getString(1),
                        row.getString(2),
                        row.getString(3),
                        Json.read(row.getString(4), Notice.class),
                        row.getInt(5)),
                leaseEnd,
                now,
                most);
    }

    void setLastError(String watch, @Nullable String error) {
        sql.update("update watch set last_error = ? where id = ?", error, watch);
    }

    void dequeue(Delivery delivery) {
        sql.update("delete from webhook where id = ?", delivery.id());
    }

    void postpone(Delivery delivery, Instant until) {
        sql.update("update webhook set due_at = ? where id = ?", until, delivery.id());
    }
}
