package org.vesper.bootstrap;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.crypto.VerifyingKey;

/** The body that registers a participant with the Number Administrator. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Registration(
        String id,
        String kind,
        String name,
        @Nullable URI url,
        @Nullable List<VerifyingKey> keys,
        @Nullable List<String> claimTypes,
        @Nullable List<Certificate> roots) {
    public static Registration ofCa(String id, String name, @Nullable URI directory, List<Certificate> roots) {
        return new Registration(id, "ca", name, directory, null, null, roots);
    }
}
