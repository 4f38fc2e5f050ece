package org.vesper.platform.page;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.vesper.stir.encoding.Bytes;

/** Files from the service's own jars. */
public final class Resources {
    private Resources() {}

    public static Bytes read(String name) {
        try (InputStream file = Thread.currentThread().getContextClassLoader().getResourceAsStream(name)) {
            return Bytes.of(
                    requireNonNull(file, () -> "the build lacks " + name).readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
