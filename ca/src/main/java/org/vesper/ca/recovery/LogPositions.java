package org.vesper.ca.recovery;

import jakarta.inject.Singleton;
import org.vesper.platform.store.Sql;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.transparency.Frontier;
import org.vesper.stir.trust.TrustList;

/** How far each log has been read. A log is known by its key, since its id may be given to a successor. */
@Singleton
class LogPositions {
    private final Sql sql;

    LogPositions(Sql sql) {
        this.sql = sql;
    }

    Frontier of(TrustList.Log log) {
        return sql.first(
                        "select frontier from log_position where log_key = ?",
                        row -> Json.read(row.getString(1), Frontier.class),
                        log.key().id())
                .orElse(Frontier.EMPTY);
    }

    void set(TrustList.Log log, Frontier frontier) {
        sql.update(
                "insert into log_position (log_key, frontier) values (?, ?) on conflict (log_key) do update set frontier = excluded.frontier",
                log.key().id(),
                Json.write(frontier));
    }
}
