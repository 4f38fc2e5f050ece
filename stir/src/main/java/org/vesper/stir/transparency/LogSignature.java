package org.vesper.stir.transparency;

import org.vesper.stir.crypto.SigningKey;
import org.vesper.stir.crypto.VerifyingKey;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.UnreadableException;

/** The DigitallySigned structure of a log, for the one algorithm that logs use here: ECDSA with SHA-256. */
final class LogSignature {
    private static final int SHA256_WITH_ECDSA = 0x0403;

    private LogSignature() {}

    static Bytes sign(Bytes message, SigningKey key) {
        return new TlsWriter()
                .number(2, SHA256_WITH_ECDSA)
                .vector(2, key.signDer(message))
                .bytes();
    }

    static boolean verifies(Bytes message, Bytes signature, VerifyingKey key) {
        try {
            TlsReader in = new TlsReader(signature);
            return in.number(2) == SHA256_WITH_ECDSA && key.verifiesDer(message, in.vector(2)) && !in.hasMore();
        } catch (UnreadableException e) {
            return false;
        }
    }
}
