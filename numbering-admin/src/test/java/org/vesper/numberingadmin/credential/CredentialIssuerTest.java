package org.vesper.numberingadmin.credential;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import java.time.Clock;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.vesper.platform.client.Role;
import org.vesper.platform.problem.Refusal;

class CredentialIssuerTest {
    private record Settings(Optional<URI> url, Optional<String> clientSecret, String realm, String clientId)
            implements KeycloakConfig {}

    @Test
    void withAnotherIssuerALoginIsRefusedAndAWithdrawalGoesThrough() {
        CredentialIssuer issuer = issuer(Optional.empty());
        assertThatThrownBy(() -> issuer.issue("my-carrier", Role.SWITCH))
                .isInstanceOfSatisfying(
                        Refusal.class,
                        refusal -> assertThat(refusal.problem().status()).isEqualTo(501))
                .hasMessageContaining("party is my-carrier");
        assertThatCode(() -> issuer.withdraw("my-carrier")).doesNotThrowAnyException();
    }

    @Test
    void aKeycloakWithoutItsSecretStopsTheStart() {
        assertThatThrownBy(() -> issuer(Optional.of(URI.create("https://login.example"))))
                .hasMessageContaining("need each other");
    }

    private static CredentialIssuer issuer(Optional<URI> url) {
        return new CredentialIssuer(
                new Settings(url, Optional.empty(), "vesper", "numbering-admin"), Clock.systemUTC());
    }
}
