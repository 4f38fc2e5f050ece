package org.vesper.claimagent.logo;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.net.URI;
import java.util.Map;
import java.util.Optional;
import org.vesper.platform.problem.Refusal;
import org.vesper.stir.crypto.Hash;
import org.vesper.stir.encoding.Bytes;

/** A picture that came with an application. The public gets it only once the application is approved. */
@Entity
public class Logo extends PanacheEntityBase {
    // SVG is not taken: it can hold scripts, and links to further content.
    private static final Map<String, String> TYPE_BY_SIGNATURE =
            Map.of("89504e470d0a1a0a", "image/png", "ffd8ff", "image/jpeg");

    @Id
    String application;

    String digest;
    String mediaType;
    byte[] picture;
    boolean published;

    Logo() {}

    public Logo(String application, Bytes picture) {
        String hex = picture.hex();
        this.application = application;
        this.digest = Hash.sha256(picture).hex();
        this.mediaType = TYPE_BY_SIGNATURE.entrySet().stream()
                .filter(type -> hex.startsWith(type.getKey()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElseThrow(() -> Refusal.invalid("logo", "logo must be a PNG or a JPEG file, in base64."));
        this.picture = picture.toArray();
    }

    /** The URL names the content, so what is behind it can never change. */
    public static String url(URI agent, Bytes picture) {
        return agent.toString().replaceAll("/$", "") + "/v1/content/"
                + Hash.sha256(picture).hex();
    }

    public static Optional<Bytes> of(String application) {
        return Logo.<Logo>findByIdOptional(application).map(logo -> Bytes.of(logo.picture));
    }

    public static void publish(String application) {
        update("published = true where application = ?1", application);
    }
}
