package org.vesper.ctlog.tree;

import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.util.function.Function;
import org.vesper.platform.store.Sql;

/** Runs work on the log's tables in a transaction. A result is returned only after the commit. */
@Singleton
public class LogDatabase {
    private final LogTables tables;

    LogDatabase(Sql sql) {
        this.tables = new LogTables(sql);
    }

    @Transactional(Transactional.TxType.REQUIRES_NEW)
    public <T> T with(Function<LogTables, T> work) {
        return work.apply(tables);
    }
}
