package org.vesper.stir.transparency;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.security.interfaces.RSAPublicKey;
import org.vesper.stir.crypto.SigningKey;
import org.vesper.stir.crypto.VerifyingKey;
import org.vesper.stir.encoding.Bytes;

/** A signed tree head, with the JSON names of RFC 6962 section 4.3. */
public record TreeHead(
        @JsonProperty("tree_size") long size,
        long timestamp,
        @JsonProperty("sha256_root_hash") Bytes root,
        @JsonProperty("tree_head_signature") Bytes signature) {
    private static final int V1_TREE_HASH = 0x0001;

    public static TreeHead sign(long size, long timestamp, Bytes root, SigningKey key) {
        return new TreeHead(size, timestamp, root, LogSignature.sign(signed(size, timestamp, root), key));
    }

    public boolean verifies(VerifyingKey logKey) {
        return LogSignature.verifies(signed(size, timestamp, root), signature, logKey);
    }

    public boolean verifies(RSAPublicKey logKey) {
        return LogSignature.verifies(signed(size, timestamp, root), signature, logKey);
    }

    private static Bytes signed(long size, long timestamp, Bytes root) {
        return new TlsWriter()
                .number(2, V1_TREE_HASH)
                .number(8, timestamp)
                .number(8, size)
                .fixed(root)
                .bytes();
    }
}
