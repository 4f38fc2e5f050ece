package org.vesper.platform.custody;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWEHeader;
import com.nimbusds.jose.JWEObject;
import com.nimbusds.jose.Payload;
import com.nimbusds.jose.crypto.DirectDecrypter;
import com.nimbusds.jose.crypto.DirectEncrypter;
import com.nimbusds.jose.util.Base64URL;
import java.text.ParseException;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.vesper.stir.crypto.Hash;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.crypto.VerifyingKey;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Json;

/**
 * Seals secrets for storage, as JWEs under AES-256-GCM. Each purpose has a key of its own, so a sealed value that is
 * copied into another row does not open there.
 */
public final class MasterKey {
    /** The purpose of the administrator's key, which bootstrap seals and {@code numbering-admin} opens. */
    public static final String TRUST_LIST_KEY = "trust list key";

    private record KeyMaterial(Bytes pkcs8, VerifyingKey publicKey) {}

    /** The header is that of whatever is sealed now. */
    private record Keys(KeyRing ring, Map<String, Bytes> byId, JWEHeader header) {
        static Keys of(KeyRing ring, Bytes expected) {
            Map<String, Bytes> byId = new HashMap<>();
            ring.followedBy(expected).keys().forEach(key -> byId.put(KeyRing.idOf(key), key));
            // The first key goes unnamed, as in release 1. The text is ours, so that a query can match its bytes.
            String kid = ring.keys().size() == 1 ? "" : ",\"kid\":\"" + KeyRing.idOf(ring.current()) + "\"";
            try {
                return new Keys(
                        ring,
                        byId,
                        JWEHeader.parse(Base64URL.encode("{\"alg\":\"dir\",\"enc\":\"A256GCM\"" + kid + "}")));
            } catch (ParseException e) {
                throw new IllegalStateException(e);
            }
        }
    }

    private final Bytes configured;
    private final Supplier<KeyRing> firstRing;
    private volatile @Nullable Keys keys;

    public MasterKey(Bytes secret) {
        this(() -> KeyRing.of(secret), KeyRing.of(secret).current());
    }

    /**
     * The configured key may not be on the ring yet. What another replica seals under it opens here all the same.
     *
     * @param ring asked at the first use, since a service may wire its parts before it has migrated its database
     */
    public MasterKey(Supplier<KeyRing> ring, Bytes configured) {
        this.configured = configured;
        this.firstRing = ring;
    }

    public KeyRing ring() {
        return keys().ring();
    }

    /** Seals under the last key of this ring from now on. */
    public void turnTo(KeyRing ring) {
        keys = Keys.of(ring, configured);
    }

    /** A key that stays the same when the master key is replaced. So it must never encrypt a secret. */
    public Bytes derive(String purpose) {
        return Hash.derive(keys().ring().first(), purpose, KeyRing.KEY_LENGTH);
    }

    public String seal(String purpose, Record value) {
        return encrypt(purpose, new Payload(Json.write(value)));
    }

    public <T extends Record> T open(String purpose, String sealed, Class<T> type) {
        return Json.read(decrypt(purpose, sealed).toString(), type);
    }

    public boolean opens(String purpose, String sealed) {
        try {
            decrypt(purpose, sealed);
            return true;
        } catch (IllegalStateException otherKey) {
            return false;
        }
    }

    /** The same content under the current key. A sealed value inside it stays as it is, and this seal protects it. */
    public String reseal(String purpose, String sealed) {
        return encrypt(purpose, decrypt(purpose, sealed));
    }

    /** How every value starts that is sealed now. */
    public String currentPrefix() {
        return keys().header().toBase64URL() + ".";
    }

    private Keys keys() {
        Keys known = keys;
        return known != null ? known : load();
    }

    private synchronized Keys load() {
        Keys known = keys;
        if (known == null) {
            known = Keys.of(firstRing.get(), configured);
            keys = known;
        }
        return known;
    }

    private String encrypt(String purpose, Payload content) {
        Keys now = keys();
        try {
            JWEObject jwe = new JWEObject(now.header(), content);
            jwe.encrypt(new DirectEncrypter(keyFor(purpose, now.ring().current())));
            return jwe.serialize();
        } catch (JOSEException e) {
            throw new IllegalStateException("AES-256-GCM is not available", e);
        }
    }

    private Payload decrypt(String purpose, String sealed) {
        Keys now = keys();
        try {
            JWEObject jwe = JWEObject.parse(sealed);
            String id = jwe.getHeader().getKeyID();
            Bytes key = id == null ? now.ring().first() : now.byId().get(id);
            if (key == null) {
                throw new JOSEException("it is sealed under the master key with the id " + id);
            }
            jwe.decrypt(new DirectDecrypter(keyFor(purpose, key)));
            return jwe.getPayload();
        } catch (ParseException | JOSEException e) {
            throw new IllegalStateException(
                    "the master key does not open the stored secret for " + purpose
                            + "; it is not the key that sealed it",
                    e);
        }
    }

    private static byte[] keyFor(String purpose, Bytes masterKey) {
        return Hash.derive(masterKey, purpose, KeyRing.KEY_LENGTH).toArray();
    }

    public String sealKey(String purpose, SoftwareKey key) {
        return seal(purpose, new KeyMaterial(Bytes.of(key.toJava().getPrivate().getEncoded()), key.publicKey()));
    }

    public SoftwareKey openKey(String purpose, String sealed) {
        KeyMaterial material = open(purpose, sealed, KeyMaterial.class);
        return SoftwareKey.of(material.pkcs8(), material.publicKey());
    }
}
