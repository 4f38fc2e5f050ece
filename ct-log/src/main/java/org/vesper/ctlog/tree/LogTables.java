package org.vesper.ctlog.tree;

import com.fasterxml.jackson.annotation.JsonProperty;
import jakarta.persistence.PersistenceException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.transparency.MerkleTree;
import org.vesper.stir.transparency.Sct;
import org.vesper.stir.transparency.TreeHead;

/** The log's tables, over one connection. It is plain SQL because a batch is thousands of rows that nobody edits. */
public final class LogTables implements MerkleTree.Store {
    /** An entry as RFC 6962 section 4.6 gives it out. */
    public record Leaf(
            @JsonProperty("leaf_input") Bytes input,
            @JsonProperty("extra_data") Bytes extraData) {}

    record Sequenced(long index, Bytes identity, Leaf leaf, Sct sct) {}

    private interface Reader<T> {
        T read(ResultSet row) throws SQLException;
    }

    private final Connection connection;

    LogTables(Connection connection) {
        this.connection = connection;
    }

    /** Makes this transaction the only writer among all replicas. What it reads afterwards is the whole tree. */
    void lock() {
        query("select pg_advisory_xact_lock(hashtextextended('sequencer', 0))", row -> true);
    }

    Optional<String> sealedKey() {
        return query("select sealed_key from log_key", row -> row.getString(1)).stream()
                .findFirst();
    }

    void create(String sealedKey, TreeHead empty) {
        insert("insert into log_key (sealed_key) values (?)", List.of(List.of(sealedKey)));
        append(List.of(), Map.of(), empty);
    }

    public TreeHead head() {
        return query(
                        "select tree_size, signed_at, root_hash, signature from tree_head order by tree_size desc limit 1",
                        row -> new TreeHead(
                                row.getLong(1), row.getLong(2), Bytes.of(row.getBytes(3)), Bytes.of(row.getBytes(4))))
                .get(0);
    }

    @Override
    public Bytes hash(MerkleTree.Subtree subtree) {
        return query(
                        "select hash from subtree where level = ? and position = ?",
                        row -> Bytes.of(row.getBytes(1)),
                        subtree.level(),
                        subtree.index())
                .get(0);
    }

    Optional<Sct> sctFor(Bytes identity) {
        return query(
                        "select sct from entry where identity = ?",
                        row -> Json.read(row.getString(1), Sct.class),
                        identity)
                .stream()
                .findFirst();
    }

    public Optional<Long> indexOf(Bytes leafHash) {
        return query("select leaf_index from entry where leaf_hash = ?", row -> row.getLong(1), leafHash).stream()
                .findFirst();
    }

    public List<Leaf> leaves(long first, long last) {
        return query(
                "select leaf_input, extra_data from entry where leaf_index between ? and ? order by leaf_index",
                row -> new Leaf(Bytes.of(row.getBytes(1)), Bytes.of(row.getBytes(2))),
                first,
                last);
    }

    void append(List<Sequenced> entries, Map<MerkleTree.Subtree, Bytes> subtrees, TreeHead head) {
        insert(
                "insert into entry values (?, ?, ?, ?, ?, ?)",
                entries.stream()
                        .map(entry -> List.<Object>of(
                                entry.index(),
                                entry.identity(),
                                MerkleTree.leafHash(entry.leaf().input()),
                                entry.leaf().input(),
                                entry.leaf().extraData(),
                                Json.write(entry.sct())))
                        .toList());
        insert(
                "insert into subtree values (?, ?, ?)",
                subtrees.entrySet().stream()
                        .map(node -> List.<Object>of(
                                node.getKey().level(), node.getKey().index(), node.getValue()))
                        .toList());
        insert(
                "insert into tree_head values (?, ?, ?, ?)",
                List.of(List.of(head.size(), head.timestamp(), head.root(), head.signature())));
    }

    private <T> List<T> query(String sql, Reader<T> reader, Object... parameters) {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            bind(statement, List.of(parameters));
            try (ResultSet rows = statement.executeQuery()) {
                List<T> results = new ArrayList<>();
                while (rows.next()) {
                    results.add(reader.read(rows));
                }
                return results;
            }
        } catch (SQLException e) {
            throw new PersistenceException(e);
        }
    }

    private void insert(String sql, List<List<Object>> rows) {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            for (List<Object> row : rows) {
                bind(statement, row);
                statement.addBatch();
            }
            statement.executeBatch();
        } catch (SQLException e) {
            throw new PersistenceException(e);
        }
    }

    private static void bind(PreparedStatement statement, List<Object> values) throws SQLException {
        for (int i = 0; i < values.size(); i++) {
            statement.setObject(i + 1, values.get(i) instanceof Bytes bytes ? bytes.toArray() : values.get(i));
        }
    }
}
