package org.vesper.platform.authority;

import java.time.Instant;
import java.util.HexFormat;
import org.vesper.platform.store.Ids;
import org.vesper.stir.crypto.Jws;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.trust.AuthorityToken;

/**
 * Dates a token to the millisecond. Its {@code iat} counts whole seconds, and within one a number can be proved,
 * released, given back and proved again. So the token's id starts with the exact time.
 */
public final class TokenTimes {
    private TokenTimes() {}

    /** Like {@link AuthorityToken#issue}, with an id that has the time. */
    public static AuthorityToken issue(String issuer, String entity, AuthorityToken.Atc atc, Instant now) {
        AuthorityToken usual = AuthorityToken.issue(issuer, entity, atc, now);
        return new AuthorityToken(issuer, entity, usual.iat(), usual.exp(), Ids.inOrderOf(now), atc, null, null, null);
    }

    /** For a token that has been validated. One from other software counts as made at the start of its second. */
    public static Instant issuedAt(String token) {
        AuthorityToken claims = Json.read(Jws.parse(token.strip()).payload(), AuthorityToken.class);
        if (claims.jti().matches("[0-9a-f]{32}")) {
            Instant exact = Instant.ofEpochMilli(HexFormat.fromHexDigitsToLong(claims.jti(), 0, 12));
            if (exact.getEpochSecond() == claims.iat()) {
                return exact;
            }
        }
        return Instant.ofEpochSecond(claims.iat());
    }
}
