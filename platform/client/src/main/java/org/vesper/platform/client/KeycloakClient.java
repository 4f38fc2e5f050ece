package org.vesper.platform.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.vesper.stir.encoding.Json;

/** A client in the form of Keycloak's admin API and realm files. Its tokens carry one role and one party. */
public record KeycloakClient(
        String id,
        String clientId,
        String secret,
        boolean serviceAccountsEnabled,
        boolean standardFlowEnabled,
        List<Mapper> protocolMappers) {
    private static final String AUDIENCE = "vesper";

    /** Keycloak defines {@code config} as a map of strings. */
    public record Mapper(String name, String protocol, String protocolMapper, Map<String, String> config) {}

    public static KeycloakClient of(Credentials credentials, String role) {
        Mapper audience = new Mapper(
                "audience",
                "openid-connect",
                "oidc-audience-mapper",
                Map.of("included.custom.audience", AUDIENCE, "access.token.claim", "true"));
        return of(
                credentials,
                List.of(
                        audience,
                        claim("party", "String", credentials.party()),
                        claim("roles", "JSON", Json.write(List.of(role)))));
    }

    /** A client whose tokens no service of ours accepts. */
    public static KeycloakClient withoutRole(Credentials credentials) {
        return of(credentials, List.of());
    }

    /** The same client, whose tokens also have this claim. */
    public KeycloakClient withClaim(String name, String value) {
        List<Mapper> mappers = Stream.concat(protocolMappers.stream(), Stream.of(claim(name, "String", value)))
                .toList();
        return new KeycloakClient(id, clientId, secret, serviceAccountsEnabled, standardFlowEnabled, mappers);
    }

    // The id follows from the name, so a client can be addressed without searching for it.
    private static KeycloakClient of(Credentials credentials, List<Mapper> mappers) {
        String id =
                UUID.nameUUIDFromBytes(credentials.clientId().getBytes(UTF_8)).toString();
        return new KeycloakClient(id, credentials.clientId(), credentials.clientSecret(), true, false, mappers);
    }

    private static Mapper claim(String name, String type, String value) {
        return new Mapper(
                name,
                "openid-connect",
                "oidc-hardcoded-claim-mapper",
                Map.of("claim.name", name, "claim.value", value, "jsonType.label", type, "access.token.claim", "true"));
    }

    @Override
    public String toString() {
        return "Keycloak client " + clientId;
    }
}
