package org.vesper.stir.transparency;

import java.security.GeneralSecurityException;
import java.security.Signature;
import java.security.interfaces.RSAPublicKey;
import org.vesper.stir.crypto.SigningKey;
import org.vesper.stir.crypto.VerifyingKey;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.UnreadableException;

/** The DigitallySigned structure of a log. Logs on a trust list use ECDSA, and others may use RSA. */
final class LogSignature {
    private static final int SHA256_WITH_ECDSA = 0x0403;

    private static final int SHA256_WITH_RSA = 0x0401;

    private LogSignature() {}

    static boolean verifies(Bytes message, Bytes signature, RSAPublicKey key) {
        try {
            TlsReader in = new TlsReader(signature);
            Signature verifier = Signature.getInstance("SHA256withRSA");
            verifier.initVerify(key);
            verifier.update(message.toArray());
            return in.number(2) == SHA256_WITH_RSA
                    && verifier.verify(in.vector(2).toArray())
                    && !in.hasMore();
        } catch (GeneralSecurityException | UnreadableException e) {
            return false;
        }
    }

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
