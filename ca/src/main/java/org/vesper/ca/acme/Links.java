package org.vesper.ca.acme;

import jakarta.inject.Singleton;
import org.vesper.ca.issuer.CaConfig;

/** The CA's URLs. They come from its settings and never from a request's Host header. */
@Singleton
public class Links {
    private final String base;

    Links(CaConfig config) {
        this.base = config.publicUrl().toString().replaceAll("/$", "");
    }

    public String to(String path) {
        return base + path;
    }

    public String acme(String resource, String id) {
        return to("/acme/" + resource + "/" + id);
    }
}
