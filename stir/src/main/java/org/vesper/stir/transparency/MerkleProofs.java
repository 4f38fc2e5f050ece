package org.vesper.stir.transparency;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.vesper.stir.crypto.Hash;
import org.vesper.stir.encoding.Bytes;

/** Checks a log's proofs without the tree. */
public final class MerkleProofs {
    private MerkleProofs() {}

    public static boolean provesInclusion(long index, long size, Bytes leafHash, List<Bytes> proof, Bytes root) {
        if (index < 0 || index >= size || leafHash.length() != Hash.SHA_256.length()) {
            return false;
        }
        return climb(index, size - 1, leafHash, proof)
                .filter(roots -> roots.whole().equals(root))
                .isPresent();
    }

    /** Whether the second tree extends the first. A proof from the empty tree shows nothing, and is refused. */
    public static boolean provesConsistency(
            long first, long second, Bytes firstRoot, Bytes secondRoot, List<Bytes> proof) {
        if (first <= 0 || first > second) {
            return false;
        }
        if (first == second) {
            return proof.isEmpty() && firstRoot.equals(secondRoot);
        }
        // The climb starts at the last complete subtree of the first tree. If that is all of it, the proof omits it.
        boolean whole = Long.bitCount(first) == 1;
        if (proof.isEmpty()) {
            return false;
        }
        int level = Long.numberOfTrailingZeros(first);
        return climb(
                        (first - 1) >> level,
                        (second - 1) >> level,
                        whole ? firstRoot : proof.get(0),
                        proof.subList(whole ? 0 : 1, proof.size()))
                .equals(Optional.of(new Roots(firstRoot, secondRoot)));
    }

    /** The root of the tree that ends with the starting node, and that of the whole tree. */
    private record Roots(Bytes prefix, Bytes whole) {}

    private static Optional<Roots> climb(long start, long lastAtStart, Bytes hash, List<Bytes> proof) {
        Iterator<Bytes> siblings = proof.iterator();
        Bytes prefix = hash;
        Bytes whole = hash;
        for (long node = start, last = lastAtStart; last > 0; node >>= 1, last >>= 1) {
            boolean rightChild = node % 2 == 1;
            if (rightChild || node < last) {
                if (!siblings.hasNext()) {
                    return Optional.empty();
                }
                Bytes sibling = siblings.next();
                prefix = rightChild ? MerkleTree.nodeHash(sibling, prefix) : prefix;
                whole = rightChild ? MerkleTree.nodeHash(sibling, whole) : MerkleTree.nodeHash(whole, sibling);
            }
        }
        return siblings.hasNext() ? Optional.empty() : Optional.of(new Roots(prefix, whole));
    }
}
