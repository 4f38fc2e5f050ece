package org.vesper.ctlog.tree;

import jakarta.inject.Singleton;
import jakarta.persistence.PersistenceException;
import jakarta.transaction.Transactional;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.function.Function;
import javax.sql.DataSource;

/** Runs work on the log's tables in a transaction. A result is returned only after the commit. */
@Singleton
public class LogDatabase {
    private final DataSource database;

    LogDatabase(DataSource database) {
        this.database = database;
    }

    @Transactional(Transactional.TxType.REQUIRES_NEW)
    public <T> T with(Function<LogTables, T> work) {
        try (Connection connection = database.getConnection()) {
            return work.apply(new LogTables(connection));
        } catch (SQLException e) {
            throw new PersistenceException(e);
        }
    }
}
