package org.vesper.ctlog.tree;

import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.custody.KeyVault;
import org.vesper.stir.crypto.SigningKey;
import org.vesper.stir.crypto.VerifyingKey;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.transparency.Frontier;
import org.vesper.stir.transparency.Leaf;
import org.vesper.stir.transparency.LogEntry;
import org.vesper.stir.transparency.MerkleTree;
import org.vesper.stir.transparency.Sct;
import org.vesper.stir.transparency.TreeHead;

/**
 * The log's key and the growing of its tree. Each batch starts from what is committed, under a lock, so a second replica
 * cannot cause a fork. Only {@link Sequencer}'s thread calls the methods that sign.
 */
@Startup
@Singleton
public class Tree {
    /** A checked certificate, with the chain that goes into {@code extra_data}. */
    public record Addition(LogEntry entry, Bytes extraData) {}

    private record Batch(List<Sct> scts, TreeHead head) {}

    private static final String KEY_PURPOSE = "log key";
    private static final int REHASHED_ENTRIES = 1024;

    private final LogTables tables;
    private final Clock clock;
    private final SigningKey key;
    /** The last head that this process saw committed. The database must never fall behind it. */
    private @Nullable TreeHead committed;

    Tree(LogTables tables, KeyVault vault, LogConfig config, Clock clock) {
        this.tables = tables;
        this.clock = clock;
        // If the monitor was restored as well, nothing remembers what was signed since the backup. A database that is
        // still empty has no key to mark.
        if (config.restored()) {
            tables.freeze("Its database was restored from a backup, and may lack entries that it has signed.");
        }
        this.key = vault.open(
                KEY_PURPOSE,
                tables.exclusively(() -> tables.keyHandle().orElseGet(() -> {
                    String handle = vault.create(KEY_PURPOSE);
                    tables.create(
                            handle,
                            TreeHead.sign(0, clock.millis(), Frontier.EMPTY.root(), vault.open(KEY_PURPOSE, handle)));
                    return handle;
                })));
    }

    public VerifyingKey publicKey() {
        return key.publicKey();
    }

    /**
     * Checks the stored tree against its signed head, its newest entries, and a head that has been seen outside. The
     * older entries are too many to read here, and the monitor has hashed them.
     */
    void check(Optional<TreeHead> witnessed) {
        committed = guarded(witnessed.filter(head -> head.verifies(key.publicKey())), (head, frontier) -> {
            long start = Math.max(0, head.size() - REHASHED_ENTRIES);
            if (!Frontier.of(start, tables).with(tables.leafHashesFrom(start)).equals(frontier)) {
                throw new DamagedTreeException("its newest entries are not those that were signed");
            }
            return head;
        });
    }

    /** One SCT for each addition. When they are returned, their leaves and a head that holds them are committed. */
    List<Sct> append(List<Addition> additions) {
        Batch batch = guarded(Optional.empty(), (head, frontier) -> grow(head, frontier, additions));
        committed = batch.head();
        return batch.scts();
    }

    /** RFC 6962 section 3.5 has an idle log sign the same tree again. */
    void renewHeadOlderThan(Duration age) {
        committed = guarded(
                Optional.empty(),
                (head, frontier) ->
                        head.timestamp() + age.toMillis() > clock.millis() ? head : sign(frontier, after(head)));
    }

    /** Runs work on a tree that is sound and has lost nothing. If it has, the log is frozen for good. */
    private <T> T guarded(Optional<TreeHead> witnessed, BiFunction<TreeHead, Frontier, T> work) {
        return tables.exclusively(() -> {
                    TreeHead head = tables.head();
                    Frontier frontier = Frontier.of(head.size(), tables);
                    if (!frontier.root().equals(head.root())
                            || !(head.equals(committed) || head.verifies(key.publicKey()))) {
                        throw new DamagedTreeException("it does not match its signed head");
                    }
                    Stream.concat(witnessed.stream(), Stream.ofNullable(committed))
                            .filter(seen -> !holds(head, seen))
                            .forEach(seen -> tables.freeze("Its tree of " + head.size() + " entries does not hold the "
                                    + seen.size() + " that it has signed, as after a restore from a backup."));
                    // Not thrown from here, which would roll the mark back.
                    return tables.frozenReason().isPresent()
                            ? Optional.<T>empty()
                            : Optional.of(work.apply(head, frontier));
                })
                .orElseThrow(() -> new FrozenLogException(tables.frozenReason().orElse("")));
    }

    private boolean holds(TreeHead head, TreeHead seen) {
        return seen.size() <= head.size()
                && seen.root()
                        .equals(seen.size() == head.size() ? head.root() : new MerkleTree(tables).root(seen.size()));
    }

    private Batch grow(TreeHead head, Frontier frontier, List<Addition> additions) {
        long timestamp = after(head);
        Map<Bytes, Sct> scts = new HashMap<>(tables.sctsFor(
                additions.stream().map(addition -> addition.entry().identity())));
        List<LogTables.Sequenced> fresh = new ArrayList<>();
        List<Sct> answers = new ArrayList<>();
        for (Addition addition : additions) {
            answers.add(scts.computeIfAbsent(addition.entry().identity(), identity -> {
                Sct sct = Sct.sign(addition.entry(), timestamp, key);
                fresh.add(new LogTables.Sequenced(
                        head.size() + fresh.size(),
                        identity,
                        new Leaf(addition.entry().leaf(timestamp, Bytes.EMPTY), addition.extraData()),
                        sct));
                return sct;
            }));
        }
        if (fresh.isEmpty()) {
            return new Batch(answers, head);
        }
        List<Bytes> hashes = fresh.stream().map(entry -> entry.leaf().hash()).toList();
        tables.append(fresh, frontier.completedBy(hashes));
        return new Batch(answers, sign(frontier.with(hashes), timestamp));
    }

    private TreeHead sign(Frontier frontier, long timestamp) {
        TreeHead head = TreeHead.sign(frontier.size(), timestamp, frontier.root(), key);
        tables.store(head);
        return head;
    }

    // RFC 6962 section 3.5: each head is later than the last, and no earlier than any SCT in it.
    private long after(TreeHead head) {
        return Math.max(clock.millis(), head.timestamp() + 1);
    }
}
