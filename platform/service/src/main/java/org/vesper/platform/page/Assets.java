package org.vesper.platform.page;

import io.vertx.core.buffer.Buffer;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Properties;
import org.vesper.stir.crypto.Hash;
import org.vesper.stir.encoding.Bytes;

/** The stylesheet and the scripts. Every service has its own copy, so a page needs no other host. */
@Singleton
class Assets {
    private static final String SCRIPT = "text/javascript;charset=UTF-8";

    void serve(@Observes Router router) throws IOException {
        Properties htmx = new Properties();
        htmx.load(new ByteArrayInputStream(Resources.read("META-INF/maven/org.webjars.npm/htmx.org/pom.properties")
                .toArray()));
        add(router, "pages.css", "text/css;charset=UTF-8", "pages/pages.css");
        add(router, "pages.js", SCRIPT, "pages/pages.js");
        add(router, "icon.svg", "image/svg+xml", "pages/icon.svg");
        add(
                router,
                "htmx.js",
                SCRIPT,
                "META-INF/resources/webjars/htmx.org/" + htmx.getProperty("version") + "/dist/htmx.min.js");
    }

    private static void add(Router router, String name, String type, String resource) {
        Bytes content = Resources.read(resource);
        String tag = '"' + Hash.sha256(content).base64Url() + '"';
        router.get(PagePaths.ASSETS + "/" + name).handler(context -> {
            context.response().putHeader("ETag", tag).putHeader("Content-Type", type);
            if (tag.equals(context.request().getHeader("If-None-Match"))) {
                context.response().setStatusCode(304).end();
            } else {
                context.response().end(Buffer.buffer(content.toArray()));
            }
        });
    }
}
