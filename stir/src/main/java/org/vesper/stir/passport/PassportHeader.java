package org.vesper.stir.passport;

import static org.vesper.stir.passport.Passport.isStrings;
import static org.vesper.stir.passport.Passport.require;
import static org.vesper.stir.passport.Passport.strings;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vesper.stir.crypto.Hash;
import org.vesper.stir.crypto.JwsHeader;
import org.vesper.stir.encoding.Bytes;

/** The JOSE header of a PASSporT, with its syntax checked. */
record PassportHeader(
        JwsHeader jws,
        String algorithm,
        @Nullable String ppt,
        @Nullable String x5u,
        @Nullable List<String> x5c,
        List<Bytes> x5cDigests) {

    static PassportHeader read(String encoded) {
        JwsHeader jws = new JwsHeader(encoded);
        JsonNode jose = jws.members();
        for (String member : List.of("typ", "alg", "ppt", "x5u")) {
            require(!jose.has(member) || jose.get(member).isTextual(), "the token's %s is not a string", member);
        }
        require(Passport.TYPE.equals(jose.path("typ").textValue()), "the token's typ is not \"passport\"");
        require(jose.has("alg"), "the token has no alg");
        require(!jose.has("x5c") || isStrings(jose.get("x5c")), "the token's x5c is not an array of strings");
        require(
                !jose.has("crit")
                        || (isStrings(jose.get("crit"))
                                && strings(jose.get("crit")).equals(List.of("ppt"))),
                "the token's crit names a parameter that is not understood");
        List<String> x5c = strings(jose.path("x5c"));
        return new PassportHeader(
                jws,
                jose.get("alg").textValue(),
                jose.path("ppt").textValue(),
                jose.path("x5u").textValue(),
                jose.has("x5c") ? x5c : null,
                x5c.stream().map(member -> Hash.sha256(Bytes.utf8(member))).toList());
    }
}
