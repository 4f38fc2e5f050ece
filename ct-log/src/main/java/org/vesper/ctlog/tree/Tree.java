package org.vesper.ctlog.tree;

import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.vesper.platform.custody.MasterKey;
import org.vesper.stir.crypto.SigningKey;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.crypto.VerifyingKey;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.transparency.LogEntry;
import org.vesper.stir.transparency.MerkleTree;
import org.vesper.stir.transparency.Sct;
import org.vesper.stir.transparency.TreeHead;

/**
 * The log's key and the growing of its tree. Nothing about the tree is kept in memory: each batch starts from what is
 * committed, under a lock, so neither a second replica nor a commit of unknown outcome can cause a fork.
 */
@Startup
@Singleton
public class Tree {
    /** A checked certificate, with the chain that goes into {@code extra_data}. */
    public record Addition(LogEntry entry, Bytes extraData) {}

    private static final String KEY_PURPOSE = "log key";

    private final LogDatabase database;
    private final Clock clock;
    private final SigningKey key;

    Tree(LogDatabase database, MasterKey masterKey, Clock clock) {
        this.database = database;
        this.clock = clock;
        this.key = database.with(tables -> {
            tables.lock();
            return tables.sealedKey()
                    .map(stored -> masterKey.openKey(KEY_PURPOSE, stored))
                    .orElseGet(() -> {
                        SoftwareKey fresh = SoftwareKey.generate();
                        tables.create(
                                masterKey.sealKey(KEY_PURPOSE, fresh),
                                TreeHead.sign(0, clock.millis(), new MerkleTree(tables).root(0), fresh));
                        return fresh;
                    });
        });
    }

    public VerifyingKey publicKey() {
        return key.publicKey();
    }

    /** One SCT for each addition. When they are returned, their leaves and a head that holds them are committed. */
    List<Sct> append(List<Addition> batch) {
        return database.with(tables -> {
            tables.lock();
            TreeHead head = tables.head();
            if (!new MerkleTree(tables).root(head.size()).equals(head.root()) || !head.verifies(key.publicKey())) {
                throw new IllegalStateException(
                        "the stored tree does not match its signed head, so nothing more is signed");
            }
            // RFC 6962 section 3.5: each head is later than the last, and no earlier than any SCT in it.
            long timestamp = Math.max(clock.millis(), head.timestamp() + 1);
            Map<Bytes, Sct> scts = new HashMap<>();
            List<LogTables.Sequenced> fresh = new ArrayList<>();
            List<Sct> answers = new ArrayList<>();
            for (Addition addition : batch) {
                answers.add(scts.computeIfAbsent(
                        addition.entry().identity(),
                        identity -> tables.sctFor(identity).orElseGet(() -> {
                            Sct sct = Sct.sign(addition.entry(), timestamp, key);
                            fresh.add(new LogTables.Sequenced(
                                    head.size() + fresh.size(),
                                    identity,
                                    new LogTables.Leaf(
                                            addition.entry().leaf(timestamp, Bytes.EMPTY), addition.extraData()),
                                    sct));
                            return sct;
                        })));
            }
            if (!fresh.isEmpty()) {
                grow(tables, head.size(), fresh, timestamp);
            }
            return answers;
        });
    }

    private void grow(LogTables tables, long size, List<LogTables.Sequenced> fresh, long timestamp) {
        Map<MerkleTree.Subtree, Bytes> added = new MerkleTree(tables)
                .append(
                        size,
                        fresh.stream()
                                .map(entry -> MerkleTree.leafHash(entry.leaf().input()))
                                .toList());
        Bytes root = new MerkleTree(
                        subtree -> Optional.ofNullable(added.get(subtree)).orElseGet(() -> tables.hash(subtree)))
                .root(size + fresh.size());
        tables.append(fresh, added, TreeHead.sign(size + fresh.size(), timestamp, root, key));
    }
}
