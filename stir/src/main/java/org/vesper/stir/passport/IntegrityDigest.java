package org.vesper.stir.passport;

import org.vesper.stir.crypto.Hash;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.UnreadableException;

/** One value of the {@code rcdi} claim, such as {@code sha256-7kdC…}. */
public record IntegrityDigest(Hash hash, Bytes digest) {
    public static IntegrityDigest of(Hash hash, Bytes content) {
        return new IntegrityDigest(hash, hash.of(content));
    }

    public static IntegrityDigest parse(String text) {
        for (Hash hash : Hash.values()) {
            if (text.startsWith(prefix(hash))) {
                Bytes digest = Bytes.fromBase64(text.substring(prefix(hash).length()));
                Passport.require(digest.length() == hash.length(), "an rcdi digest has the wrong length for its hash");
                return new IntegrityDigest(hash, digest);
            }
        }
        throw new UnreadableException("an rcdi digest must start with sha256-, sha384- or sha512-");
    }

    public boolean matches(Bytes content) {
        return hash.of(content).equals(digest);
    }

    /** The standard alphabet without padding, like every example of the specification. */
    @Override
    public String toString() {
        return prefix(hash) + digest.base64().replace("=", "");
    }

    private static String prefix(Hash hash) {
        return switch (hash) {
            case SHA_256 -> "sha256-";
            case SHA_384 -> "sha384-";
            case SHA_512 -> "sha512-";
        };
    }
}
