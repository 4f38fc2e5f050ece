package org.vesper.authservice.carrier;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Collection;
import java.util.Optional;
import java.util.UUID;
import javax.crypto.Cipher;
import javax.crypto.spec.SecretKeySpec;
import org.vesper.stir.crypto.Hash;
import org.vesper.stir.encoding.Bytes;

/**
 * Makes an {@code origid} that is fresh for each call and that only this signer can trace, with nothing stored. It is
 * one AES block, of a tag for the switch and 64 random bits, tried until it has the form of a version 4 UUID.
 */
public final class Origids {
    private static final int VERSION = 4;
    private static final int VARIANT = 2;
    private static final SecureRandom RANDOM = new SecureRandom();

    private final SecretKeySpec key;

    /** Each carrier has its own key, so none can trace another's calls. */
    Origids(Bytes key) {
        this.key = new SecretKeySpec(key.toArray(), "AES");
    }

    public UUID next(String switchName) {
        Cipher cipher = cipher(Cipher.ENCRYPT_MODE);
        long tag = tag(switchName);
        // One try in 64 fits. Counting up from a random start is as good as drawing again, and much cheaper.
        for (long nonce = RANDOM.nextLong(); ; nonce++) {
            UUID candidate = apply(cipher, new UUID(tag, nonce));
            if (candidate.version() == VERSION && candidate.variant() == VARIANT) {
                return candidate;
            }
        }
    }

    Optional<String> trace(UUID origid, Collection<String> switchNames) {
        long tag = apply(cipher(Cipher.DECRYPT_MODE), origid).getMostSignificantBits();
        return switchNames.stream().filter(name -> tag(name) == tag).findFirst();
    }

    private static long tag(String switchName) {
        return ByteBuffer.wrap(Hash.sha256(Bytes.utf8(switchName)).toArray()).getLong();
    }

    private static UUID apply(Cipher cipher, UUID block) {
        ByteBuffer result = ByteBuffer.wrap(cipher.update(ByteBuffer.allocate(16)
                .putLong(block.getMostSignificantBits())
                .putLong(block.getLeastSignificantBits())
                .array()));
        return new UUID(result.getLong(), result.getLong());
    }

    // ECB is right for a single block that never repeats.
    private Cipher cipher(int mode) {
        try {
            Cipher cipher = Cipher.getInstance("AES/ECB/NoPadding");
            cipher.init(mode, key);
            return cipher;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("AES is not available", e);
        }
    }
}
