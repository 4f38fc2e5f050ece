package org.vesper.stir.transparency;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.Size;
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
