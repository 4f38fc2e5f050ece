package org.vesper.stir.verify;

import java.util.List;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.UnreadableException;

/** A token's certificates as they came, the signer first. A chain that is known need not be decoded. */
sealed interface Chain {
    /** One value for each certificate, which no other has. */
    List<Bytes> key();

    List<Bytes> der() throws Rejection;

    /** Its key is the digests of the texts, which would themselves be more than a third of the cache. */
    record Inline(List<String> x5c, List<Bytes> key) implements Chain {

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
        public List<Bytes> key() {
            return der;
        }
    }
}
