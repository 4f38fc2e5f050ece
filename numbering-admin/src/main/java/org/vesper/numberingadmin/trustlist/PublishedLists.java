package org.vesper.numberingadmin.trustlist;

import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Optional;
import org.vesper.platform.store.Sql;

/** Stores the signed trust list. Only the newest is kept. */
@Singleton
class PublishedLists {
    record Signed(long seq, String jws) {}

    private final Sql sql;
    private volatile Optional<Signed> lastRead = Optional.empty();

    PublishedLists(Sql sql) {
        this.sql = sql;
    }

    /** Nearly every request asks, so a list that has not changed is not read again. */
    Optional<Signed> newest() {
        Optional<Signed> known = lastRead;
        Optional<Signed> changed = sql.first(
                "select seq, jws from published_list where seq <> ?",
                PublishedLists::read,
                known.map(Signed::seq).orElse(0L));
        if (changed.isEmpty()) {
            return known;
        }
        lastRead = changed;
        return changed;
    }

    @Transactional(Transactional.TxType.MANDATORY)
    void replaceWith(Signed list) {
        sql.update("insert into published_list (seq, jws) values (?, ?)", list.seq(), list.jws());
        sql.update("delete from published_list where seq < ?", list.seq());
    }

    private static Signed read(ResultSet row) throws SQLException {
        return new Signed(row.getLong(1), row.getString(2));
    }
}
