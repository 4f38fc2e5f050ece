package org.vesper.cli.terminal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.file.TextFiles;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.UnreadableException;

/** A file that the user named, or standard input. */
public final class Input {
    private static final int MAX_BYTES = 256 << 20;

    private Input() {}

    /** Applies a parser, and names the source in any error. */
    public static <T> T read(@Nullable Path file, Function<Bytes, T> parser) {
        if (file != null && !file.toString().equals("-")) {
            if (file.toFile().length() > MAX_BYTES) {
                throw tooLarge(file.toString());
            }
            return TextFiles.read(file, parser);
        }
        try {
            byte[] content = System.in.readNBytes(MAX_BYTES + 1);
            if (content.length > MAX_BYTES) {
                throw tooLarge("it");
            }
            return parser.apply(Bytes.of(content));
        } catch (IOException | UnreadableException e) {
            throw new UnreadableException("standard input: " + e.getMessage(), e);
        }
    }

    private static UnreadableException tooLarge(String name) {
        return new UnreadableException(name + " is larger than the limit of 256 MB; split it");
    }
}
