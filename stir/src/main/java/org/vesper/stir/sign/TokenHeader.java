package org.vesper.stir.sign;

import com.fasterxml.jackson.databind.node.TextNode;
import java.util.List;
import java.util.stream.Collectors;
import org.vesper.stir.crypto.Jws;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.DeterministicJson;
import org.vesper.stir.passport.Passport;
import org.vesper.stir.passport.PassportType;

/**
 * The JOSE header of one signer's tokens, as deterministic JSON in base64url.
 *
 * <p>Kept whole, it would add 40% to a signer's memory, and a cache of the busiest only slows down a service that has
 * many. So each token encodes the text up to the end of the signer's own certificate, and the rest is encoded once.
 * Base64 texts can be joined wherever the bytes before the joint fill whole blocks.
 */
final class TokenHeader {
    private static final int BLOCK = 3;

    /** Empty for a signer that sends no {@code x5c}. */
    private final Bytes leaf;

    /** The characters after the leaf that fill its last block. */
    private final String filler;

    private final String encodedIssuers;
    private final String encodedEnd;

    TokenHeader(List<Bytes> x5c, String x5u) {
        leaf = x5c.isEmpty() ? Bytes.EMPTY : x5c.get(0);
        String issuers = x5c.isEmpty()
                ? ""
                : x5c.stream().skip(1).map(der -> "\",\"" + der.base64()).collect(Collectors.joining("", "", "\"],"));
        String rest = issuers + "\"x5u\":" + DeterministicJson.text(new TextNode(x5u)) + "}";
        // The member ppt fills whole blocks for every type, so one cut suits them all.
        int first = Math.floorMod(-upToLeaf(PassportType.BASE).length(), BLOCK);
        int second = first + Math.max(0, issuers.length() - first) / BLOCK * BLOCK;
        filler = rest.substring(0, first).intern();
        // Thousands of signers share a few issuers.
        encodedIssuers = encode(rest.substring(first, second)).intern();
        encodedEnd = encode(rest.substring(second));
    }

    String encoded(PassportType type) {
        return encode(upToLeaf(type) + filler) + encodedIssuers + encodedEnd;
    }

    private String upToLeaf(PassportType type) {
        return "{\"alg\":\"" + Jws.ES256 + "\","
                + (type.ppt() == null ? "" : "\"ppt\":\"" + type.ppt() + "\",")
                + "\"typ\":\"" + Passport.TYPE + "\","
                + (leaf.length() == 0 ? "" : "\"x5c\":[\"")
                + leaf.base64();
    }

    private static String encode(String text) {
        return Bytes.utf8(text).base64Url();
    }
}
