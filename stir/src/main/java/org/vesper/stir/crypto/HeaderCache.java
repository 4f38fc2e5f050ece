package org.vesper.stir.crypto;

import com.fasterxml.jackson.databind.JsonNode;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import org.jspecify.annotations.Nullable;
import org.vesper.stir.encoding.Bytes;

/**
 * The headers of recent tokens, already read. All tokens of one signer share a header, and with {@code x5c} it is nine
 * tenths of each. It is safe for concurrent use, and says nothing about whether a header is to be believed.
 */
public final class HeaderCache {
    /** In characters. It holds some 3,000 headers with a chain. */
    private static final long WEIGHT = 8L << 20;

    private static final int OVERHEAD = 512;

    /** A sender could make its tree many times as large as its text. */
    private static final int MAX_MEMBERS = 8;

    private record Key(String encoded) {
        @Override
        public int hashCode() {
            // String.hashCode would take as long as much of the reading that it is to save.
            return Bytes.utf8(encoded).hashCode();
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key that && encoded.equals(that.encoded);
        }
    }

    private final Cache<Key, JwsHeader> headers = Caffeine.newBuilder()
            .executor(Runnable::run)
            .maximumWeight(WEIGHT)
            .weigher((Key key, JwsHeader unused) -> OVERHEAD + key.encoded().length())
            .build();

    JwsHeader read(String encoded) {
        Key key = new Key(encoded);
        JwsHeader header = headers.getIfPresent(key);
        if (header == null) {
            header = new JwsHeader(encoded);
            if (isFlat(header.members, 2)) {
                headers.put(key, header);
            }
        }
        return header;
    }

    private static boolean isFlat(JsonNode node, int depth) {
        return node.isValueNode()
                || (depth > 0
                        && node.size() <= MAX_MEMBERS
                        && node.valueStream().allMatch(member -> isFlat(member, depth - 1)));
    }
}
