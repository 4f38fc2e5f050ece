package org.vesper.platform.file;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.vesper.stir.crypto.Hash;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.UnreadableException;

/** The last good content of a file of PEM, DER or other text, which may be replaced while a program runs. */
public final class FollowedFile<T> {
    private record Version<T>(Bytes digest, T value) {}

    private final Path path;
    private final Function<Bytes, T> parser;
    private volatile Version<T> held;
    private volatile @Nullable String fault;

    /** Throws {@link UnreadableException} if the file is bad now, since there is nothing to fall back on. */
    public FollowedFile(Path path, Function<Bytes, T> parser) {
        this.path = path;
        this.parser = parser;
        this.held = TextFiles.readPemOrDer(path, content -> new Version<>(Hash.sha256(content), parser.apply(content)));
    }

    public Path path() {
        return path;
    }

    public T value() {
        return held.value();
    }

    /** Why the last refresh could not use the file. It starts with the file's name. */
    public Optional<String> fault() {
        return Optional.ofNullable(fault);
    }

    /** Reads the file again, and tells whether the value is new. */
    public synchronized boolean refresh() {
        Bytes before = held.digest();
        try {
            // The content is compared, because a copy can keep the time and the size of what it replaces.
            held = TextFiles.readPemOrDer(path, content -> {
                Bytes digest = Hash.sha256(content);
                return digest.equals(before) ? held : new Version<>(digest, parser.apply(content));
            });
            fault = null;
        } catch (UnreadableException e) {
            fault = e.getMessage();
        }
        return !held.digest().equals(before);
    }
}
