package org.vesper.bootstrap;

import java.util.List;
import java.util.Map;
import org.vesper.platform.client.KeycloakClient;
import org.vesper.platform.client.Role;

/** The Keycloak realm that a new deployment imports. Every later login is issued by {@code numbering-admin}. */
public record Realm(
        String realm, boolean enabled, int accessTokenLifespan, List<KeycloakClient> clients, List<User> users) {
    public static final String NAME = "vesper";
    private static final int TOKEN_SECONDS = 900;

    /** The user behind a client, which holds its rights within Keycloak. */
    public record User(
            String username, boolean enabled, String serviceAccountClientId, Map<String, List<String>> clientRoles) {}

    public static Realm of(Secrets secrets) {
        String manager = secrets.keycloakManager().clientId();
        return new Realm(
                NAME,
                true,
                TOKEN_SECONDS,
                List.of(
                        KeycloakClient.withoutRole(secrets.keycloakManager()),
                        KeycloakClient.of(secrets.administrator(), Role.NUMBER_ADMIN),
                        KeycloakClient.of(secrets.auditor(), Role.AUDITOR)),
                List.of(new User(
                        "service-account-" + manager,
                        true,
                        manager,
                        Map.of("realm-management", List.of("manage-clients")))));
    }
}
