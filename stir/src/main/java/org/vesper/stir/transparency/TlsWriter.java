package org.vesper.stir.transparency;

import java.io.ByteArrayOutputStream;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.UnreadableException;

/** Writes the TLS presentation language (RFC 5246 section 4) in which RFC 6962 defines its structures. */
final class TlsWriter {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    TlsWriter number(int width, long value) {
        for (int shift = 8 * (width - 1); shift >= 0; shift -= 8) {
            out.write((int) (value >>> shift));
        }
        return this;
    }

    TlsWriter fixed(Bytes value) {
        out.writeBytes(value.toArray());
        return this;
    }

    /** A vector whose length takes {@code width} bytes. */
    TlsWriter vector(int width, Bytes value) {
        if (value.length() >= 1L << (8 * width)) {
            throw new UnreadableException(value + " do not fit a length of " + width + " bytes");
        }
        return number(width, value.length()).fixed(value);
    }

    Bytes bytes() {
        return Bytes.of(out.toByteArray());
    }
}
