package org.vesper.stir.transparency;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Json;

class TransparencyProperties {
    private static final SoftwareKey LOG = SoftwareKey.generate();

    @Property(seed = "1", tries = 25)
    void everyProofHoldsHoweverTheLeavesWereBatched(
            @ForAll @Size(min = 1, max = 8) List<@IntRange(min = 1, max = 9) Integer> batches) {
        Map<MerkleTree.Subtree, Bytes> store = new HashMap<>();
        MerkleTree tree = new MerkleTree(store::get);
        int size = 0;
        for (int batch : batches) {
            store.putAll(tree.append(
                    size,
                    IntStream.range(size, size + batch)
                            .mapToObj(TransparencyProperties::leaf)
                            .toList()));
            size += batch;
        }
        Bytes root = tree.root(size);
        for (int i = 0; i < size; i++) {
            assertThat(MerkleProofs.provesInclusion(i, size, leaf(i), tree.inclusionProof(i, size), root))
                    .isTrue();
            assertThat(MerkleProofs.provesInclusion(i, size, leaf(i + 1), tree.inclusionProof(i, size), root))
                    .isFalse();
            assertThat(MerkleProofs.provesConsistency(
                            i + 1, size, tree.root(i + 1), root, tree.consistencyProof(i + 1, size)))
                    .isTrue();
            assertThat(MerkleProofs.provesConsistency(i + 1, size, leaf(-1), root, tree.consistencyProof(i + 1, size)))
                    .isFalse();
        }
    }

    @Test
    void everyProofHoldsForEverySizeUpTo130AndAFrontierGivesTheSameRoots() {
        Map<MerkleTree.Subtree, Bytes> store = new HashMap<>();
        MerkleTree tree = new MerkleTree(store::get);
        Frontier frontier = Frontier.EMPTY;
        for (int size = 1; size <= 130; size++) {
            store.putAll(frontier.completedBy(List.of(leaf(size - 1))));
            frontier = frontier.with(List.of(leaf(size - 1)));
            Bytes root = rootByDefinition(0, size);

            assertThat(List.of(frontier.root(), tree.root(size))).containsOnly(root);
            for (int i = 0; i < size; i++) {
                assertThat(MerkleProofs.provesInclusion(i, size, leaf(i), tree.inclusionProof(i, size), root))
                        .isTrue();
                assertThat(MerkleProofs.provesConsistency(
                                i + 1, size, tree.root(i + 1), root, tree.consistencyProof(i + 1, size)))
                        .isTrue();
            }
        }
    }

    /** All leaves are equal here, so the hash of a subtree follows from its level and no tree need be built. */
    @Property(seed = "3", tries = 300)
    void aProofInATreeOfAnySizeHoldsAndTakesLogarithmicReads(
            @ForAll @LongRange(min = 1, max = 1L << 60) long size, @ForAll @LongRange(min = 0) long pick) {
        List<Bytes> levels = Stream.iterate(leaf(0), hash -> MerkleTree.nodeHash(hash, hash))
                .limit(62)
                .toList();
        AtomicInteger reads = new AtomicInteger();
        MerkleTree tree = new MerkleTree(subtree -> {
            reads.incrementAndGet();
            return levels.get(subtree.level());
        });
        long index = pick % size;
        List<Bytes> inclusion = tree.inclusionProof(index, size);
        List<Bytes> consistency = tree.consistencyProof(index + 1, size);

        assertThat(reads.get()).isLessThanOrEqualTo(4 * (Long.SIZE - Long.numberOfLeadingZeros(size)));
        assertThat(MerkleProofs.provesInclusion(index, size, leaf(0), inclusion, tree.root(size)))
                .isTrue();
        assertThat(MerkleProofs.provesConsistency(index + 1, size, tree.root(index + 1), tree.root(size), consistency))
                .isTrue();
        assertThat(Frontier.of(size - 1, subtree -> levels.get(subtree.level()))
                        .with(List.of(leaf(0)))
                        .root())
                .isEqualTo(tree.root(size));
    }

    private static Bytes rootByDefinition(int from, int to) {
        int split = from + Integer.highestOneBit(to - from - 1);
        return to - from == 1
                ? leaf(from)
                : MerkleTree.nodeHash(rootByDefinition(from, split), rootByDefinition(split, to));
    }

    @Property(seed = "2")
    void sctListsSurviveARoundTrip(
            @ForAll @Size(min = 1, max = 4) List<@LongRange(min = 0, max = Long.MAX_VALUE) Long> times,
            @ForAll @Size(max = 40) byte[] extensions) {
        List<Sct> scts = times.stream()
                .map(time -> new Sct(
                        0, LOG.publicKey().id(), time, Bytes.of(extensions), LogSignature.sign(Bytes.EMPTY, LOG)))
                .toList();
        assertThat(Sct.listFromDer(Sct.listToDer(scts))).isEqualTo(scts);
        assertThat(Json.read(Json.write(scts.get(0)), Sct.class)).isEqualTo(scts.get(0));
    }

    private static Bytes leaf(int index) {
        return MerkleTree.leafHash(Bytes.utf8("leaf " + index));
    }
}
