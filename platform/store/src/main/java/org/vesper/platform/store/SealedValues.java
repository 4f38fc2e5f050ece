package org.vesper.platform.store;

import io.quarkus.arc.All;
import jakarta.inject.Singleton;
import java.util.List;
import org.jboss.logging.Logger;
import org.vesper.platform.custody.MasterKey;
import org.vesper.platform.custody.SealedColumn;

/** Reads and seals anew the values of every {@link SealedColumn}, without knowing what is in them. */
@Singleton
class SealedValues {
    private static final Logger LOG = Logger.getLogger(SealedValues.class);
    private static final int BATCH = 200;
    private static final int SAMPLES = 5;

    /** No sealed value starts like this. */
    private static final String NO_PREFIX = ".";

    record Value(String key, String purpose, String sealed) {}

    private final List<SealedColumn> columns;
    private final Sql sql;

    SealedValues(@All List<SealedColumn> columns, Sql sql) {
        this.columns = columns;
        this.sql = sql;
    }

    /** A few of each column. */
    List<Value> samples() {
        return columns.stream()
                .flatMap(column -> read(column, NO_PREFIX, "", SAMPLES).stream())
                .toList();
    }

    /** Seals anew whatever is under an earlier key, and gives how many such values it found. */
    long reseal(MasterKey masterKey) {
        long found = 0;
        for (SealedColumn column : columns) {
            List<Value> batch = read(column, masterKey.currentPrefix(), "", BATCH);
            while (!batch.isEmpty()) {
                batch.forEach(value -> reseal(column, value, masterKey));
                found += batch.size();
                batch = read(
                        column,
                        masterKey.currentPrefix(),
                        batch.get(batch.size() - 1).key(),
                        BATCH);
            }
        }
        return found;
    }

    private void reseal(SealedColumn column, Value value, MasterKey masterKey) {
        String resealed;
        try {
            resealed = masterKey.reseal(value.purpose(), value.sealed());
        } catch (IllegalStateException e) {
            LOG.errorf(
                    "No master key opens %s.%s in the row %s. The replacement cannot end until that row is mended or removed.",
                    column.table(), column.column(), value.key());
            return;
        }
        // Each row commits alone, so no request waits long. A value that has changed meanwhile is left as it is.
        sql.update(
                "update %s set %s = ? where %s::text = ? and %s = ?"
                        .formatted(column.table(), column.column(), column.key(), column.column()),
                resealed,
                value.key(),
                value.sealed());
    }

    private List<Value> read(SealedColumn column, String exceptPrefix, String afterKey, int limit) {
        // The header of a JWE starts with "ey" in base64.
        return sql.query(
                ("select %2$s::text, %4$s, %3$s from %1$s where %2$s::text > ?"
                                + " and starts_with(%3$s, 'ey') and not starts_with(%3$s, ?) order by 1 limit ?")
                        .formatted(column.table(), column.key(), column.column(), column.purpose()),
                row -> new Value(row.getString(1), row.getString(2), row.getString(3)),
                afterKey,
                exceptPrefix,
                limit);
    }
}
