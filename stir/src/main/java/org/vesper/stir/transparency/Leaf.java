package org.vesper.stir.transparency;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Arrays;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.encoding.Bytes;

/**
 * An entry as a log gives it out (RFC 6962 section 4.6).
 *
 * @param extraData the chain that was submitted, which ends with the root that the log accepted
 */
public record Leaf(
        @JsonProperty("leaf_input") Bytes input,
        @JsonProperty("extra_data") Bytes extraData) {
    public Bytes hash() {
        return MerkleTree.leafHash(input);
    }

    /** On the log's word only, since the tree does not cover the chain. */
    public boolean wasAcceptedUnder(Certificate root) {
        byte[] chain = extraData.toArray();
        int length = root.der().length();
        return chain.length >= length
                && Arrays.equals(
                        chain, chain.length - length, chain.length, root.der().toArray(), 0, length);
    }

    /** The precertificate as it was submitted, with its issuer's signature. An entry of any other kind is unreadable. */
    public Certificate precertificate() {
        return Certificate.fromDer(new TlsReader(extraData).vector(3));
    }
}
