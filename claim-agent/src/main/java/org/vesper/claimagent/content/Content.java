package org.vesper.claimagent.content;

import java.net.URI;
import org.vesper.platform.client.ApiClient;
import org.vesper.stir.crypto.Hash;
import org.vesper.stir.encoding.Bytes;

/** A logo or a jCard that the agent is asked to host. */
public record Content(Bytes body, String mediaType) {
    /** The URL names the content, so what is behind it can never change. */
    public String url(URI agent) {
        return ApiClient.below(agent, path());
    }

    public boolean isAt(String url) {
        return url.startsWith("http") && url.endsWith(path());
    }

    private String path() {
        return "/v1/content/" + Hash.sha256(body).hex();
    }
}
