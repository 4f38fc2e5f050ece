package org.vesper.numberingadmin.credential;

import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Clock;
import org.vesper.platform.client.ApiClient;
import org.vesper.platform.client.ApiException;
import org.vesper.platform.client.Credentials;
import org.vesper.platform.client.KeycloakClient;
import org.vesper.platform.client.Login;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Json;

/** Makes the Keycloak client with which a participant or an entity logs in. */
@Singleton
public class CredentialIssuer {
    /** Keeps a party from naming one of Keycloak's own clients, or ours. */
    private static final String CLIENT_PREFIX = "party-";

    private record NewSecret(String value) {}

    private final ApiClient keycloak;

    CredentialIssuer(KeycloakConfig config, Clock clock) {
        String base = config.url().toString().replaceAll("/$", "");
        Login login = new Login(
                URI.create(base + "/realms/" + config.realm() + "/protocol/openid-connect/token"),
                new Credentials("", config.clientId(), config.clientSecret()),
                clock);
        this.keycloak = new ApiClient("Keycloak", URI.create(base + "/admin/realms/" + config.realm())).as(login);
    }

    /** Deletes the party's login, if it has one. */
    public void withdraw(String party) {
        try {
            keycloak.delete("/clients/"
                    + KeycloakClient.withoutRole(new Credentials(party, CLIENT_PREFIX + party, ""))
                            .id());
        } catch (ApiException e) {
            if (e.status() != 404) {
                throw e;
            }
        }
    }

    /** Gives the party a new secret, in place of any that it had. */
    public Credentials issue(String party, String role) {
        Credentials fresh =
                new Credentials(party, CLIENT_PREFIX + party, Bytes.random(32).base64Url());
        KeycloakClient client = KeycloakClient.of(fresh, role);
        try {
            keycloak.post("/clients", client);
            return fresh;
        } catch (ApiException e) {
            if (e.status() != 409) {
                throw e;
            }
            return new Credentials(
                    party,
                    fresh.clientId(),
                    keycloak.post("/clients/" + client.id() + "/client-secret", Json.object(), NewSecret.class)
                            .value());
        }
    }
}
