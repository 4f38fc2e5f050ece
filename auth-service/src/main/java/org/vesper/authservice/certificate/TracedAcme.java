package org.vesper.authservice.certificate;

import java.net.URL;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import org.shredzone.acme4j.connector.HttpConnector;
import org.shredzone.acme4j.connector.NetworkSettings;
import org.shredzone.acme4j.provider.GenericAcmeProvider;
import org.vesper.platform.client.TraceParent;

/** Has acme4j pass the present trace on to the CA. */
final class TracedAcme extends GenericAcmeProvider {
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
