package org.vesper.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Programs from outside the JDK. A test that needs one is skipped without it, unless {@code vesper.programs} is {@code required}. */
final class Programs {
    private Programs() {}

    static Path file(String... candidates) {
        Optional<Path> found =
                Stream.of(candidates).map(Path::of).filter(Files::exists).findFirst();
        if ("required".equals(System.getProperty("vesper.programs"))) {
            assertThat(found).as("one of " + List.of(candidates)).isPresent();
        }
        org.junit.jupiter.api.Assumptions.assumeTrue(found.isPresent(), "the test needs one of " + List.of(candidates));
        return found.orElseThrow();
    }

    static String named(String program) {
        return file(Stream.of((System.getenv("PATH") + ":/usr/sbin").split(":", -1))
                        .map(folder -> folder + "/" + program)
                        .toArray(String[]::new))
                .toString();
    }
}
