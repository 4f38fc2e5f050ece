package org.vesper.stir.crypto;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.crypto.impl.ECDSA;
import org.vesper.stir.encoding.Bytes;

/** The ability to sign with a P-256 key, wherever that key is kept. Implementations are safe for concurrent use. */
public interface SigningKey {
    VerifyingKey publicKey();

    /** ECDSA with SHA-256, in the DER form that X.509 and RFC 6962 use. */
    Bytes signDer(Bytes message);

    /** The same signature in the form of ES256. */
    default Bytes signJose(Bytes message) {
        try {
            return Bytes.of(ECDSA.transcodeSignatureToConcat(signDer(message).toArray(), 64));
        } catch (JOSEException e) {
            throw new IllegalStateException("the key gave a signature that is not DER", e);
        }
    }
}
