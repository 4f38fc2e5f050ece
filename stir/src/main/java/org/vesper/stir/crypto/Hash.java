package org.vesper.stir.crypto;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.generators.HKDFBytesGenerator;
import org.bouncycastle.crypto.params.HKDFParameters;
import org.vesper.stir.encoding.Bytes;

/** The hash functions that claim constraints and {@code rcdi} may name. */
public enum Hash {
    SHA_256("SHA-256", 32),
    SHA_384("SHA-384", 48),
    SHA_512("SHA-512", 64);

    /** Only ever cloned, which is cheaper than asking the providers for each digest. */
    @SuppressWarnings("ImmutableEnumChecker")
    private final MessageDigest blank;

    private final int length;

    Hash(String algorithm, int length) {
        try {
            this.blank = MessageDigest.getInstance(algorithm);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("this Java runtime lacks " + algorithm, e);
        }
        this.length = length;
    }

    public static Bytes sha256(Bytes content) {
        return SHA_256.of(content);
    }

    /** HKDF of RFC 5869 with SHA-256 and no salt. */
    public static Bytes derive(Bytes secret, String purpose, int length) {
        HKDFBytesGenerator hkdf = new HKDFBytesGenerator(new SHA256Digest());
        hkdf.init(new HKDFParameters(secret.toArray(), null, Bytes.utf8(purpose).toArray()));
        byte[] key = new byte[length];
        hkdf.generateBytes(key, 0, length);
        return Bytes.of(key);
    }

    public Bytes of(Bytes content) {
        return Bytes.of(start().digest(content.toArray()));
    }

    MessageDigest start() {
        return copy(blank);
    }

    static MessageDigest copy(MessageDigest digest) {
        try {
            return (MessageDigest) digest.clone();
        } catch (CloneNotSupportedException e) {
            throw new IllegalStateException("this Java runtime cannot clone a digest of " + digest.getAlgorithm(), e);
        }
    }

    /** The size of a digest, in bytes. */
    public int length() {
        return length;
    }
}
