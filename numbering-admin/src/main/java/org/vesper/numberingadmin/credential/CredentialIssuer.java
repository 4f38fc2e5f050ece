package org.vesper.numberingadmin.credential;

import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Clock;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.caller.Caller;
import org.vesper.platform.client.AccessTokens;
import org.vesper.platform.client.ApiClient;
import org.vesper.platform.client.ApiException;
import org.vesper.platform.client.Credentials;
import org.vesper.platform.client.KeycloakClient;
import org.vesper.platform.problem.Problem;
import org.vesper.platform.problem.Refusal;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Json;

/** Makes the Keycloak client with which a participant or an entity gets its bearer tokens. */
@Startup
@Singleton
public class CredentialIssuer {
    /** Keeps a party from naming one of Keycloak's own clients, or ours. */
    private static final String CLIENT_PREFIX = "party-";

    private record NewSecret(String value) {}

    private final @Nullable ApiClient keycloak;

    CredentialIssuer(KeycloakConfig config, Clock clock) {
        if (config.url().isPresent() != config.clientSecret().isPresent()) {
            throw new IllegalStateException("vesper.keycloak.url and vesper.keycloak.client-secret need each other");
        }
        this.keycloak = config.url().map(url -> adminApi(url, config, clock)).orElse(null);
    }

    private static ApiClient adminApi(URI url, KeycloakConfig config, Clock clock) {
        String base = ApiClient.below(url, "");
        AccessTokens tokens = new AccessTokens(
                URI.create(base + "/realms/" + config.realm() + "/protocol/openid-connect/token"),
                new Credentials("", config.clientId(), config.clientSecret().orElseThrow()),
                clock);
        return new ApiClient("Keycloak", URI.create(base + "/admin/realms/" + config.realm())).as(tokens);
    }

    /** Deletes the party's OAuth client. Returns false if it had none here. */
    public boolean withdraw(String party) {
        if (keycloak == null) {
            return false;
        }
        try {
            keycloak.delete("/clients/"
                    + KeycloakClient.withoutRole(new Credentials(party, CLIENT_PREFIX + party, ""))
                            .id());
            return true;
        } catch (ApiException e) {
            if (e.status() != 404) {
                throw e;
            }
            return false;
        }
    }

    /** Gives the party a new secret, in place of any that it had. */
    public Credentials issue(String party, String role) {
        return issue(party, role, Optional.empty());
    }

    /** The tokens of a new client name the withdrawal that it follows, so that they are told from those of the old one. */
    public Credentials issue(String party, String role, Optional<Instant> withdrawal) {
        if (keycloak == null) {
            throw new Refusal(Problem.of(
                    501,
                    "Client credentials are not issued here. Ask the operator of the OIDC provider for a client whose party is "
                            + party + " and whose role is " + role + "."));
        }
        Credentials fresh =
                new Credentials(party, CLIENT_PREFIX + party, Bytes.random(32).base64Url());
        KeycloakClient plain = KeycloakClient.of(fresh, role);
        KeycloakClient client = withdrawal
                .map(at -> plain.withClaim(Caller.AFTER_WITHDRAWAL, Long.toString(at.toEpochMilli())))
                .orElse(plain);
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
