package org.vesper.stir.transparency;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.UnreadableException;

/** Reads what {@link TlsWriter} writes. */
final class TlsReader {
    private final ByteBuffer in;

    TlsReader(Bytes content) {
        in = ByteBuffer.wrap(content.toArray());
    }

    long number(int width) {
        return new BigInteger(1, fixed(width).toArray()).longValue();
    }

    Bytes fixed(int length) {
        if (length > in.remaining()) {
            throw new UnreadableException("a length in the log's data runs past its end");
        }
        byte[] value = new byte[length];
        in.get(value);
        return Bytes.of(value);
    }

    Bytes vector(int width) {
        return fixed((int) number(width));
    }

    boolean hasMore() {
        return in.hasRemaining();
    }

    void end() {
        if (hasMore()) {
            throw new UnreadableException("bytes follow the end of the log's structure");
        }
    }
}
