package org.vesper.ctlog.tree;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.vesper.platform.store.Sql;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.transparency.MerkleTree;
import org.vesper.stir.transparency.Sct;
import org.vesper.stir.transparency.TreeHead;

/** The log's tables. It is plain SQL because a batch is thousands of rows that nobody edits. */
public final class LogTables implements MerkleTree.Store {
    /** An entry as RFC 6962 section 4.6 gives it out. */
    public record Leaf(
            @JsonProperty("leaf_input") Bytes input,
            @JsonProperty("extra_data") Bytes extraData) {}

    record Sequenced(long index, Bytes identity, Leaf leaf, Sct sct) {}

    private final Sql sql;

    LogTables(Sql sql) {
        this.sql = sql;
    }

    /** Makes this transaction the only writer among all replicas. What it reads afterwards is the whole tree. */
    void lock() {
        sql.query("select pg_advisory_xact_lock(hashtextextended('sequencer', 0))", row -> true);
    }

    Optional<String> sealedKey() {
        return sql.query("select sealed_key from log_key", row -> row.getString(1)).stream()
                .findFirst();
    }

    void create(String sealedKey, TreeHead empty) {
        sql.update("insert into log_key (sealed_key) values (?)", sealedKey);
        append(List.of(), Map.of(), empty);
    }

    public TreeHead head() {
        return sql.query(
                        "select tree_size, signed_at, root_hash, signature from tree_head order by tree_size desc limit 1",
                        row -> new TreeHead(
                                row.getLong(1), row.getLong(2), Bytes.of(row.getBytes(3)), Bytes.of(row.getBytes(4))))
                .get(0);
    }

    @Override
    public Bytes hash(MerkleTree.Subtree subtree) {
        return sql.query(
                        "select hash from subtree where level = ? and position = ?",
                        row -> Bytes.of(row.getBytes(1)),
                        subtree.level(),
                        subtree.index())
                .get(0);
    }

    Optional<Sct> sctFor(Bytes identity) {
        return sql
                .query(
                        "select sct from entry where identity = ?",
                        row -> Json.read(row.getString(1), Sct.class),
                        identity)
                .stream()
                .findFirst();
    }

    public Optional<Long> indexOf(Bytes leafHash) {
        return sql.query("select leaf_index from entry where leaf_hash = ?", row -> row.getLong(1), leafHash).stream()
                .findFirst();
    }

    public List<Leaf> leaves(long first, long last) {
        return sql.query(
                "select leaf_input, extra_data from entry where leaf_index between ? and ? order by leaf_index",
                row -> new Leaf(Bytes.of(row.getBytes(1)), Bytes.of(row.getBytes(2))),
                first,
                last);
    }

    void append(List<Sequenced> entries, Map<MerkleTree.Subtree, Bytes> subtrees, TreeHead head) {
        sql.batch(
                "insert into entry values (?, ?, ?, ?, ?, ?)",
                entries.stream()
                        .map(entry -> List.of(
                                entry.index(),
                                entry.identity(),
                                MerkleTree.leafHash(entry.leaf().input()),
                                entry.leaf().input(),
                                entry.leaf().extraData(),
                                Json.write(entry.sct()))));
        sql.batch(
                "insert into subtree values (?, ?, ?)",
                subtrees.entrySet().stream()
                        .map(node ->
                                List.of(node.getKey().level(), node.getKey().index(), node.getValue())));
        sql.update(
                "insert into tree_head values (?, ?, ?, ?)",
                head.size(),
                head.timestamp(),
                head.root(),
                head.signature());
    }
}
