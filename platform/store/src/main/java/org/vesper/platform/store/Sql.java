package org.vesper.platform.store;

import jakarta.inject.Singleton;
import jakarta.persistence.PersistenceException;
import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.number.NumberRange;

/**
 * Plain SQL in the present transaction, for tables of very many rows that nobody edits one by one. A parameter may be
 * {@link Bytes}, an {@link Instant} or an array, beside what JDBC takes.
 */
@Singleton
public class Sql {
    /** Makes a value of the present row. */
    public interface Reader<T> {
        T read(ResultSet row) throws SQLException;
    }

    /** Work that needs the driver's own interface. */
    public interface Work<T> {
        T run(Connection connection) throws SQLException, IOException;
    }

    private final DataSource database;

    Sql(DataSource database) {
        this.database = database;
    }

    public static Instant instant(ResultSet row, int column) throws SQLException {
        return row.getObject(column, OffsetDateTime.class).toInstant();
    }

    public static @Nullable Instant instantOrNull(ResultSet row, int column) throws SQLException {
        return row.getObject(column) == null ? null : instant(row, column);
    }

    /** The text of an {@code int8range}. */
    public static String range(NumberRange numbers) {
        return "[" + numbers.low() + "," + numbers.high() + "]";
    }

    public <T> List<T> query(String sql, Reader<T> reader, @Nullable Object... parameters) {
        return with(connection -> {
            try (PreparedStatement statement = connection.prepareStatement(sql);
                    ResultSet rows = bind(statement, Arrays.asList(parameters)).executeQuery()) {
                List<T> results = new ArrayList<>();
                while (rows.next()) {
                    results.add(reader.read(rows));
                }
                return results;
            }
        });
    }

    public <T> Optional<T> first(String sql, Reader<T> reader, @Nullable Object... parameters) {
        return query(sql, reader, parameters).stream().findFirst();
    }

    /** For a query of one truth value. Null is false. It needs no transaction. */
    public boolean holds(String sql, @Nullable Object... parameters) {
        return first(sql, row -> row.getBoolean(1), parameters).orElse(false);
    }

    /** Gives the number of rows changed. */
    public int update(String sql, @Nullable Object... parameters) {
        return with(connection -> {
            try (PreparedStatement statement = connection.prepareStatement(sql)) {
                return bind(statement, Arrays.asList(parameters)).executeUpdate();
            }
        });
    }

    /** Runs the statement once for each list of parameters. */
    public void batch(String sql, Stream<? extends List<?>> rows) {
        with(connection -> {
            try (PreparedStatement statement = connection.prepareStatement(sql)) {
                for (List<?> row : rows.toList()) {
                    bind(statement, row).addBatch();
                }
                return statement.executeBatch();
            }
        });
    }

    public <T> T with(Work<T> work) {
        try (Connection connection = database.getConnection()) {
            return work.run(connection);
        } catch (SQLException | IOException e) {
            throw new PersistenceException(e);
        }
    }

    private static PreparedStatement bind(PreparedStatement statement, List<?> values) throws SQLException {
        for (int i = 0; i < values.size(); i++) {
            Object value = values.get(i);
            statement.setObject(
                    i + 1,
                    value instanceof Bytes bytes
                            ? bytes.toArray()
                            : value instanceof Instant time ? time.atOffset(ZoneOffset.UTC) : value);
        }
        return statement;
    }
}
