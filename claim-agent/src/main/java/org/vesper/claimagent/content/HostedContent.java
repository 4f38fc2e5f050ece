package org.vesper.claimagent.content;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.util.List;
import org.vesper.platform.store.Ids;
import org.vesper.stir.crypto.Hash;
import org.vesper.stir.encoding.Bytes;

/** Content that came with an application. The public gets it only while the application is approved. */
@Entity
public class HostedContent extends PanacheEntityBase {
    @Id
    String id;

    String application;
    String digest;
    String mediaType;
    byte[] body;
    boolean published;

    HostedContent() {}

    public HostedContent(String application, Content content) {
        this.id = Ids.random();
        this.application = application;
        this.digest = Hash.sha256(content.body()).hex();
        this.mediaType = content.mediaType();
        this.body = content.body().toArray();
    }

    public static List<Content> of(String application) {
        return HostedContent.<HostedContent>list("application", application).stream()
                .map(hosted -> new Content(Bytes.of(hosted.body), hosted.mediaType))
                .toList();
    }

    public static void setPublished(String application, boolean published) {
        update("published = ?1 where application = ?2", published, application);
    }

    public static void erase(String application) {
        delete("application", application);
    }
}
