package org.vesper.stir.crypto;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collection;
import java.util.function.Supplier;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.DeterministicJson;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.encoding.UnreadableException;

/**
 * A compact JWS whose signature has not been checked. It keeps the received bytes, since a signature covers those and
 * not their meaning. Nimbus's parser is not used because it has no bound on depth and allows nested duplicate keys.
 */
public final class Jws {
    public static final String ES256 = "ES256";

    private final ObjectNode header;
    private final ObjectNode payload;
    private final Bytes signed;
    private final Bytes signature;

    private Jws(ObjectNode header, ObjectNode payload, Bytes signed, Bytes signature) {
        this.header = header;
        this.payload = payload;
        this.signed = signed;
        this.signature = signature;
    }

    public static Jws parse(String compact) {
        String[] parts = compact.split("\\.", 4);
        if (parts.length != 3) {
            throw new UnreadableException("the token is not a JWS: three base64url parts joined by dots");
        }
        return new Jws(
                part("header", () -> Json.read(Bytes.fromBase64Url(parts[0]), ObjectNode.class)),
                part("payload", () -> Json.read(Bytes.fromBase64Url(parts[1]), ObjectNode.class)),
                Bytes.utf8(compact.substring(0, compact.lastIndexOf('.'))),
                part("signature", () -> Bytes.fromBase64Url(parts[2])));
    }

    /** Signs with ES256. Both parts are written as deterministic JSON. */
    public static String sign(ObjectNode header, JsonNode payload, SigningKey key) {
        String signed = DeterministicJson.bytes(header.deepCopy().put("alg", ES256))
                        .base64Url() + "." + DeterministicJson.bytes(payload).base64Url();
        return signed + "." + key.signJose(Bytes.utf8(signed)).base64Url();
    }

    /** Signs a record as a document of this type. The type keeps one kind of document from passing as another. */
    public static String sign(String type, Record payload, SigningKey key) {
        ObjectNode header =
                Json.object().put("typ", type).put("kid", key.publicKey().id().base64Url());
        return sign(header, Json.tree(payload), key);
    }

    public ObjectNode header() {
        return header;
    }

    public ObjectNode payload() {
        return payload;
    }

    public boolean isSignedBy(VerifyingKey key) {
        return ES256.equals(header.path("alg").textValue()) && key.verifiesJose(signed, signature);
    }

    /** Whether this is a document of the given type, with no critical extension, signed by one of the keys. */
    public boolean isAuthentic(String type, Collection<VerifyingKey> keys) {
        return type.equalsIgnoreCase(header.path("typ").asText())
                && !header.has("crit")
                && keys.stream().anyMatch(this::isSignedBy);
    }

    private static <T> T part(String name, Supplier<T> reader) {
        try {
            return reader.get();
        } catch (UnreadableException e) {
            throw new UnreadableException("the token's " + name + " is unreadable: " + e.getMessage(), e);
        }
    }
}
