package org.vesper.platform.fetch;

import java.io.IOException;
import java.util.Objects;
import java.util.stream.Stream;

/** The server works, and says that it has nothing at the URL. */
final class GoneException extends IOException {
    GoneException(String message) {
        super(message);
    }

    static boolean isCauseOf(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause).anyMatch(GoneException.class::isInstance);
    }
}
