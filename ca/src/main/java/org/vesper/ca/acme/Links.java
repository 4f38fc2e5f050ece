package org.vesper.ca.acme;

import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import org.vesper.ca.issuer.CaConfig;

/** The CA's URLs. They come from its settings and never from a request's Host header. */
@Singleton
public class Links {
    private final CaConfig config;

    Links(CaConfig config) {
        this.config = config;
    }

    public String to(String path) {
        return config.link(path);
    }

    public String acme(String resource, String id) {
        return to("/acme/" + resource + "/" + id);
    }

    /** Adds the headers that RFC 8555 wants on every answer. */
    public Response framed(Response.ResponseBuilder response) {
        return response.header("Link", "<" + to("/acme/directory") + ">;rel=\"index\"")
                .header("Access-Control-Allow-Origin", "*")
                .build();
    }
}
