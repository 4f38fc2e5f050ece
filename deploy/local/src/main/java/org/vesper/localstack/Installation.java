package org.vesper.localstack;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.vesper.bootstrap.Service;

/** Where the build has put the programs that the stack runs. */
public record Installation(Path root) {
    /** These favour a quick start and little memory over peak speed. */
    private static final List<String> LEAN_JVM = List.of(
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-Xms32m",
            "-XX:-UsePerfData",
            "-XX:+ExitOnOutOfMemoryError",
            "-Dfile.encoding=UTF-8");

    public Path jar(Service service) {
        return built(root.resolve(service + "/target/quarkus-app/quarkus-run.jar"));
    }

    public static String java() {
        return Path.of(System.getProperty("java.home"), "bin", "java").toString();
    }

    Path server(String name) {
        return built(root.resolve("deploy/servers/target").resolve(name));
    }

    /** The marker comes first, since only the start of a long command line can be read back. */
    static List<String> leanJava(String marker, String... arguments) {
        return Stream.of(Stream.of(java(), marker), LEAN_JVM.stream(), Stream.of(arguments))
                .flatMap(Function.identity())
                .toList();
    }

    private static Path built(Path path) {
        if (!Files.exists(path)) {
            throw new StackException(path + " is not built. Run this through ./vesper, or run mvn package first.");
        }
        return path;
    }
}
