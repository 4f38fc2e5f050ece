package org.vesper.platform.custody;

import java.util.List;
import java.util.stream.Stream;
import org.vesper.stir.crypto.Hash;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.UnreadableException;

/**
 * Every master key that a database has had, oldest first. The last one seals. The others stay, because derived keys come
 * from the first, and because a sealed value may hold another that was sealed earlier.
 */
public record KeyRing(List<Bytes> keys) {
    static final int KEY_LENGTH = 32;

    public KeyRing {
        keys = List.copyOf(keys);
        if (keys.isEmpty() || keys.stream().anyMatch(key -> key.length() != KEY_LENGTH)) {
            throw new UnreadableException("a master key is " + KEY_LENGTH + " random bytes in base64");
        }
    }

    public static KeyRing of(Bytes key) {
        return new KeyRing(List.of(key));
    }

    /** Names a key, and tells nothing about it. */
    public static String idOf(Bytes key) {
        return Hash.derive(key, "master key id", 8).hex();
    }

    public Bytes first() {
        return keys.get(0);
    }

    public Bytes current() {
        return keys.get(keys.size() - 1);
    }

    public KeyRing followedBy(Bytes key) {
        return new KeyRing(Stream.concat(keys.stream(), Stream.of(key)).toList());
    }

    @Override
    public String toString() {
        return keys.stream().map(KeyRing::idOf).toList().toString();
    }
}
