package org.vesper.platform.event;

import jakarta.inject.Singleton;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.vesper.platform.store.Sql;
import org.vesper.stir.trust.TrustList;

/** For each issuer, what the trust list said of its keys when its events were last signed. */
@Singleton
class EventIssuers {
    /** @param keys the ids of its listed keys; empty if it had none, or if its events may have been refused since */
    record Listing(String issuer, String keys, long seq) {
        static Listing in(TrustList list, String issuer) {
            return new Listing(
                    issuer,
                    list.keysOf(issuer).stream()
                            .map(key -> key.id().base64Url())
                            .sorted()
                            .collect(Collectors.joining(" ")),
                    list.seq());
        }

        boolean agreesWith(TrustList list) {
            return keys.equals(in(list, issuer).keys());
        }

        Listing withoutKeys() {
            return new Listing(issuer, "", seq);
        }
    }

    private static final String SELECT = "select issuer, listed_keys, list_seq from event_issuer";

    private final Sql sql;

    EventIssuers(Sql sql) {
        this.sql = sql;
    }

    List<Listing> all() {
        return sql.query(SELECT, EventIssuers::read);
    }

    Optional<Listing> of(String issuer) {
        return sql.first(SELECT + " where issuer = ?", EventIssuers::read, issuer);
    }

    void put(Listing listing) {
        sql.update(
                "insert into event_issuer as known (issuer, listed_keys, list_seq) values (?, ?, ?) on conflict (issuer)"
                        + " do update set listed_keys = excluded.listed_keys, list_seq = greatest(known.list_seq, excluded.list_seq)",
                listing.issuer(),
                listing.keys(),
                listing.seq());
    }

    private static Listing read(ResultSet row) throws SQLException {
        return new Listing(row.getString(1), row.getString(2), row.getLong(3));
    }
}
