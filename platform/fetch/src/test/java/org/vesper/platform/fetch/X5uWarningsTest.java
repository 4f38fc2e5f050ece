package org.vesper.platform.fetch;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class X5uWarningsTest {
    @ParameterizedTest
    @ValueSource(strings = {"https://certs.carrier.example/a.pem", "https://local.carrier.example:8443/a.pem"})
    void aUrlThatVerifiersFetchHasNoWarning(String x5u) {
        assertThat(X5uWarnings.of(URI.create(x5u))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "http://certs.carrier.example/a.pem, only https",
        "https://certs.carrier.example:8080/a.pem, 8443",
        "https://me@certs.carrier.example/a.pem, user name",
        "https://certs.carrier.example/a.pem?version=2, query",
        "https://127.0.0.1/a.pem, public Internet",
        "https://[::1]/a.pem, public Internet",
        "https://localhost/a.pem, public Internet",
        "https://certs.carrier.internal/a.pem, public Internet"
    })
    void anyOtherHasItsCauseNamed(String x5u, String cause) {
        assertThat(X5uWarnings.of(URI.create(x5u))).singleElement().asString().contains(cause);
    }
}
