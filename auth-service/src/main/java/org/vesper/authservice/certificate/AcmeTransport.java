package org.vesper.authservice.certificate;

import java.net.URL;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.time.Duration;
import org.shredzone.acme4j.connector.HttpConnector;
import org.shredzone.acme4j.connector.NetworkSettings;
import org.shredzone.acme4j.provider.GenericAcmeProvider;
import org.vesper.platform.client.TraceParent;

/** Has acme4j keep its connections to a CA, and pass the present trace on. */
final class AcmeTransport extends GenericAcmeProvider {
    /** Left alone, acme4j starts a client for each order, whose threads and sockets stay until it is collected. */
    private static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .followRedirects(HttpClient.Redirect.NORMAL)
            .connectTimeout(Duration.ofSeconds(5))
            .build();

    @Override
    public HttpClient createHttpClient(NetworkSettings settings) {
        return HTTP;
    }

    @Override
    protected HttpConnector createHttpConnector(NetworkSettings settings, HttpClient client) {
        return new HttpConnector(settings, client) {
            @Override
            public HttpRequest.Builder createRequestBuilder(URL url) {
                return TraceParent.addTo(super.createRequestBuilder(url));
            }
        };
    }
}
