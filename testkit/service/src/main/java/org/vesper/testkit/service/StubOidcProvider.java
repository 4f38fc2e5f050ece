package org.vesper.testkit.service;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.JWKSet;
import java.security.interfaces.ECPublicKey;
import java.time.Instant;
import java.util.List;
import org.vesper.stir.crypto.Jws;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.encoding.Json;
import org.vesper.testkit.loopback.LoopbackServer;

/** Serves OIDC discovery and a key, and signs bearer tokens with it. The service checks them as it would Keycloak's. */
final class StubOidcProvider {
    /** Quarkus checks a token's times on the real clock, and VESPER on the test's. This span covers both. */
    private static final Instant ISSUED = Instant.parse("2020-01-01T00:00:00Z");

    private static final Instant EXPIRES = Instant.parse("2200-01-01T00:00:00Z");

    private record Discovery(
            String issuer, @JsonProperty("jwks_uri") String keys) {}

    private record Claims(String iss, String sub, String aud, long iat, long exp, String party, List<String> roles) {}

    private final SoftwareKey key = SoftwareKey.generate();
    private final String issuer;

    StubOidcProvider(LoopbackServer server) {
        issuer = server.url("/oidc").toString();
        JWKSet keys = new JWKSet(
                new ECKey.Builder(Curve.P_256, (ECPublicKey) key.toJava().getPublic())
                        .keyID(key.publicKey().id().base64Url())
                        .build());
        Discovery discovery = new Discovery(issuer, server.answer("/oidc/keys", request -> keys.toJSONObject()));
        server.answer("/oidc/.well-known/openid-configuration", request -> discovery);
    }

    String issuer() {
        return issuer;
    }

    String token(String party, String role) {
        return token(party, role, Json.object());
    }

    String token(String party, String role, ObjectNode overrides) {
        ObjectNode claims = (ObjectNode) Json.tree(new Claims(
                issuer, party, "vesper", ISSUED.getEpochSecond(), EXPIRES.getEpochSecond(), party, List.of(role)));
        claims.setAll(overrides);
        return Jws.sign(
                Json.object().put("typ", "JWT").put("kid", key.publicKey().id().base64Url()), claims, key);
    }
}
