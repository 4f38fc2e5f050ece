package org.vesper.stir.crypto;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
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

    private final JwsHeader header;
    private final ObjectNode payload;
    private final String encodedPayload;
    private final Bytes signature;

    private Jws(JwsHeader header, ObjectNode payload, String encodedPayload, Bytes signature) {
        this.header = header;
        this.payload = payload;
        this.encodedPayload = encodedPayload;
        this.signature = signature;
    }

    public static Jws parse(String compact) {
        return parse(compact, JwsHeader::new);
    }

    /** The result shares its {@link #header} with other tokens, so that must not be changed. */
    public static Jws parse(String compact, HeaderCache headers) {
        return parse(compact, headers::read);
    }

    private static Jws parse(String compact, Function<String, JwsHeader> header) {
        int first = compact.indexOf('.');
        int second = compact.indexOf('.', first + 1);
        if (second < 0 || compact.indexOf('.', second + 1) >= 0) {
            throw new UnreadableException("the token is not a JWS: three base64url parts joined by dots");
        }
        String payload = compact.substring(first + 1, second);
        return new Jws(
                part("header", () -> header.apply(compact.substring(0, first))),
                part("payload", () -> readPart(payload)),
                payload,
                part("signature", () -> Bytes.fromBase64Url(compact.substring(second + 1))));
    }

    /** Signs with ES256. Both parts are written as deterministic JSON. */
    public static String sign(ObjectNode header, JsonNode payload, SigningKey key) {
        return signUnder(
                DeterministicJson.bytes(header.deepCopy().put("alg", ES256)).base64Url(), payload, key);
    }

    /** For a header that is in base64url already, and names ES256. */
    public static String signUnder(String header, JsonNode payload, SigningKey key) {
        String signed = header + "." + DeterministicJson.bytes(payload).base64Url();
        return signed + "." + key.signJose(Bytes.utf8(signed)).base64Url();
    }

    /** Signs a record as a document of this type. The type keeps one kind of document from passing as another. */
    public static String sign(String type, Record payload, SigningKey key) {
        ObjectNode header =
                Json.object().put("typ", type).put("kid", key.publicKey().id().base64Url());
        return sign(header, Json.tree(payload), key);
    }

    public ObjectNode header() {
        return header.members;
    }

    /** The SHA-256 of the text of each member of {@code x5c}. A chain can be known by these without decoding it. */
    public List<Bytes> x5cDigests() {
        return header.x5cDigests;
    }

    public ObjectNode payload() {
        return payload;
    }

    public boolean isSignedBy(VerifyingKey key) {
        return ES256.equals(header().path("alg").textValue())
                && key.verifiesJoseOf(header.digestWith(encodedPayload), signature);
    }

    /** Whether this is a document of the given type, with no critical extension, signed by one of the keys. */
    public boolean isAuthentic(String type, Collection<VerifyingKey> keys) {
        return type.equalsIgnoreCase(header().path("typ").asText())
                && !header().has("crit")
                && keys.stream().anyMatch(this::isSignedBy);
    }

    static ObjectNode readPart(String encoded) {
        return Json.read(Bytes.fromBase64Url(encoded), ObjectNode.class);
    }

    private static <T> T part(String name, Supplier<T> reader) {
        try {
            return reader.get();
        } catch (UnreadableException e) {
            throw new UnreadableException("the token's " + name + " is unreadable: " + e.getMessage(), e);
        }
    }
}
