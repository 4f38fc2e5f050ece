package org.vesper.stir.encoding;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** An immutable string of bytes, compared by content. In JSON it is base64 with padding. */
public final class Bytes {
    public static final Bytes EMPTY = new Bytes(new byte[0]);
    private static final SecureRandom RANDOM = new SecureRandom();

    private final byte[] content;

    /** Zero until it is first asked for. Threads that race each compute the same value. */
    private int hash;

    private Bytes(byte[] content) {
        this.content = content;
    }

    public static Bytes of(byte[] content) {
        return new Bytes(content.clone());
    }

    public static Bytes utf8(String text) {
        return new Bytes(text.getBytes(UTF_8));
    }

    public static Bytes random(int length) {
        byte[] content = new byte[length];
        RANDOM.nextBytes(content);
        return new Bytes(content);
    }

    /** Reads either base64 alphabet, padded or not: peers differ in both. */
    @JsonCreator
    public static Bytes fromBase64(String text) {
        boolean standard = text.indexOf('-') < 0 && text.indexOf('_') < 0;
        return standard
                ? decode(Base64.getDecoder(), text)
                : fromBase64Url(text.replace('+', '-').replace('/', '_'));
    }

    public static Bytes fromBase64Url(String text) {
        return decode(Base64.getUrlDecoder(), text);
    }

    private static Bytes decode(Base64.Decoder alphabet, String text) {
        try {
            return new Bytes(alphabet.decode(text));
        } catch (IllegalArgumentException e) {
            throw new UnreadableException("the text is not base64", e);
        }
    }

    public Bytes concat(Bytes tail) {
        byte[] joined = Arrays.copyOf(content, content.length + tail.content.length);
        System.arraycopy(tail.content, 0, joined, content.length, tail.content.length);
        return new Bytes(joined);
    }

    public int length() {
        return content.length;
    }

    public byte[] toArray() {
        return content.clone();
    }

    /** The content as text. Java would put U+FFFD in place of what is not UTF-8; this refuses it. */
    String strictUtf8() throws CharacterCodingException {
        String text = new String(content, UTF_8);
        return text.indexOf('\ufffd') < 0
                ? text
                : UTF_8.newDecoder().decode(ByteBuffer.wrap(content)).toString();
    }

    @JsonValue
    public String base64() {
        return Base64.getEncoder().encodeToString(content);
    }

    /** Base64url without padding. */
    public String base64Url() {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(content);
    }

    public String hex() {
        return HexFormat.of().formatHex(content);
    }

    /** Takes the same time wherever the contents differ, so secrets may be compared with it. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Bytes that && MessageDigest.isEqual(content, that.content);
    }

    @Override
    public int hashCode() {
        // Certificates are keys of caches on the call path, and this is many times as fast as Arrays.hashCode.
        int known = hash;
        if (known == 0) {
            CRC32 checksum = new CRC32();
            checksum.update(content);
            known = (int) checksum.getValue();
            hash = known;
        }
        return known;
    }

    /** Never the content: salts and keys must not reach a log through a record's {@code toString}. */
    @Override
    public String toString() {
        return content.length + " bytes";
    }
}
