package org.vesper.stir.verify;

import java.util.List;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.UnreadableException;

/** A token's certificates as they came, the signer first. In that form they are the cheapest to look up. */
sealed interface Chain {
    int size();

    int bytes();

    List<Bytes> der() throws Rejection;

    record Inline(List<String> x5c) implements Chain {
        @Override
        public int size() {
            return x5c.size();
        }

        @Override
        public int bytes() {
            return x5c.stream().mapToInt(String::length).sum();
        }

        @Override
        public List<Bytes> der() throws Rejection {
            try {
                return x5c.stream().map(Bytes::fromBase64).toList();
            } catch (UnreadableException e) {
                throw new Rejection(Reason.MALFORMED, "The token's x5c cannot be read", e);
            }
        }
    }

    record Fetched(List<Bytes> der) implements Chain {
        @Override
        public int size() {
            return der.size();
        }

        @Override
        public int bytes() {
            return der.stream().mapToInt(Bytes::length).sum();
        }
    }
}
