package org.vesper.stir.passport;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.vesper.stir.crypto.HeaderCache;
import org.vesper.stir.crypto.Jws;
import org.vesper.stir.crypto.VerifyingKey;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.UnreadableException;

/** A PASSporT (RFC 8225) as it arrived in an Identity header. Nothing in it has been verified. */
public final class Passport {
    public static final String TYPE = "passport";

    private final Jws jws;

    private Passport(Jws jws) {
        this.jws = jws;
    }

    /** Checks the syntax of the header and that its parameters agree with the token. */
    public static Passport parse(String identity) {
        return parse(identity, Jws::parse);
    }

    /** For one who reads many tokens. */
    public static Passport parse(String identity, HeaderCache headers) {
        return parse(identity, token -> Jws.parse(token, headers));
    }

    private static Passport parse(String identity, Function<String, Jws> reader) {
        IdentityHeader header = IdentityHeader.parse(identity);
        if (header.token().startsWith("..")) {
            throw new UnreadableException(
                    "the token is in compact form, and can be rebuilt only from its whole SIP message, with the Date header");
        }
        Passport passport = new Passport(reader.apply(header.token()));
        JsonNode jose = passport.jws.header();
        for (String member : List.of("typ", "alg", "ppt", "x5u")) {
            if (jose.has(member) && !jose.get(member).isTextual()) {
                throw new UnreadableException("the token's " + member + " is not a string");
            }
        }
        require(TYPE.equals(jose.path("typ").textValue()), "the token's typ is not \"passport\"");
        require(jose.has("alg"), "the token has no alg");
        require(!jose.has("x5c") || isStrings(jose.get("x5c")), "the token's x5c is not an array of strings");
        require(
                !jose.has("crit")
                        || (isStrings(jose.get("crit"))
                                && strings(jose.get("crit")).equals(List.of("ppt"))),
                "the token's crit names a parameter that is not understood");
        require(agrees(header.alg(), passport.algorithm()), "the header's alg parameter contradicts the token");
        require(agrees(header.ppt(), passport.ppt()), "the header's ppt parameter contradicts the token");
        String info = header.info();
        require(
                info == null || passport.x5u() == null || info.equals(passport.x5u()),
                "the header's info parameter differs from the token's x5u");
        return passport;
    }

    public String algorithm() {
        return jws.header().path("alg").asText();
    }

    public @Nullable String ppt() {
        return jws.header().path("ppt").textValue();
    }

    public @Nullable String x5u() {
        return jws.header().path("x5u").textValue();
    }

    /** Base64 DER certificates, the signer first. */
    public Optional<List<String>> x5c() {
        return Optional.ofNullable(jws.header().get("x5c")).map(Passport::strings);
    }

    /** See {@link Jws#x5cDigests}. */
    public List<Bytes> x5cDigests() {
        return jws.x5cDigests();
    }

    public ObjectNode claims() {
        return jws.payload();
    }

    public boolean isSignedBy(VerifyingKey key) {
        return jws.isSignedBy(key);
    }

    static boolean isStrings(JsonNode value) {
        for (JsonNode element : value) {
            if (!element.isTextual()) {
                return false;
            }
        }
        return value.isArray();
    }

    static List<String> strings(JsonNode array) {
        List<String> strings = new ArrayList<>(array.size());
        array.forEach(element -> strings.add(element.asText()));
        return Collections.unmodifiableList(strings);
    }

    static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new UnreadableException(otherwise);
        }
    }

    private static boolean agrees(@Nullable String parameter, @Nullable String inToken) {
        return parameter == null || parameter.equalsIgnoreCase(inToken);
    }
}
