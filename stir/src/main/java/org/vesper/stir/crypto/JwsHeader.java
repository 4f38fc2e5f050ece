package org.vesper.stir.crypto;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.security.MessageDigest;
import java.util.List;
import org.vesper.stir.encoding.Bytes;

/** A token's header, with all that follows from its text alone, so that tokens which share it share that work. */
final class JwsHeader {
    final ObjectNode members;
    final List<Bytes> x5cDigests;

    /** It has taken in the header and its dot, and is only ever cloned. */
    private final MessageDigest start = Hash.SHA_256.start();

    JwsHeader(String encoded) {
        this.members = Jws.readPart(encoded);
        this.x5cDigests = members.path("x5c")
                .valueStream()
                .map(member -> Hash.sha256(Bytes.utf8(member.asText())))
                .toList();
        start.update(encoded.getBytes(US_ASCII));
        start.update((byte) '.');
    }

    /** The SHA-256 of what a token with this header and that payload has signed. */
    byte[] digestWith(String encodedPayload) {
        return Hash.copy(start).digest(encodedPayload.getBytes(US_ASCII));
    }
}
