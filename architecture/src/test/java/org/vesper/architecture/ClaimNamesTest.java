package org.vesper.architecture;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreeScanner;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vesper.stir.constraint.ClaimName;
import org.vesper.stir.passport.PassportType;

/** Claims and PASSporT types are spelt in one place each. It reads the source, since the compiler inlines constants. */
class ClaimNamesTest {
    private static final Path PROJECT = Path.of("..").toAbsolutePath().normalize();
    private static final Set<String> HOMES = Set.of("ClaimName.java", "PassportType.java");

    /** These members are also everyday names of fields. They are still found in a pointer, such as vper/id. */
    private static final Set<String> EVERYDAY_WORDS = Set.of("id", "name", "domain", "alg", "uri", "auth");

    /** Names of other things that share a claim's spelling, by file. */
    private static final Map<String, Set<String>> NOT_CLAIMS = Map.of(
            // Fields of an API's request, which its refusals name.
            "SigningResource.java", Set.of("orig", "dest", "attest"),
            "Signing.java", Set.of("orig", "dest", "iat"),
            "DialogHints.java", Set.of("orig", "dest"),
            "SipVerificationResource.java", Set.of("mky"),
            "SipSigningResource.java", Set.of("mky"),
            // The names of checks in an application's review.
            "Checker.java", Set.of("apn"),
            "GlueCheck.java", Set.of("glue"),
            // The claims of an authority token, which is no PASSporT.
            "TokenReport.java", Set.of("iss", "iat"));

    @Test
    void noMainSourceSpellsAClaimOrATypeOutsideItsHome() throws Exception {
        List<Path> sources = mainSources();

        assertThat(sources).map(ClaimNamesTest::fileName).containsAll(HOMES);
        assertThat(spellings(sources))
                .as("literals to replace with a constant of ClaimName or PassportType")
                .isEmpty();
    }

    @Test
    void namesAndPointersAreFoundButProseAndAnnotationsAreNot(@TempDir Path folder) throws Exception {
        Path source = Files.writeString(folder.resolve("Sample.java"), """
                class Sample {
                    // "rcd"
                    @JsonProperty("orig")
                    String[] texts = {"crn", "/rcd/icn", "vper/id", "/jcl/", "shaken", "name", "rcd needs a nam"};
                }
                """);

        assertThat(spellings(List.of(source)))
                .map(found -> found.replace("Sample.java: ", ""))
                .containsExactly("crn", "/rcd/icn", "vper/id", "/jcl/", "shaken");
    }

    private static List<String> spellings(List<Path> sources) throws IOException, IllegalAccessException {
        Set<String> names = names();
        List<String> found = new ArrayList<>();
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        try (StandardJavaFileManager files = compiler.getStandardFileManager(null, null, UTF_8)) {
            JavacTask task = (JavacTask)
                    compiler.getTask(null, files, null, null, null, files.getJavaFileObjectsFromPaths(sources));
            for (CompilationUnitTree unit : task.parse()) {
                String file = fileName(Path.of(unit.getSourceFile().toUri()));
                Set<String> allowed = NOT_CLAIMS.getOrDefault(file, Set.of());
                literals(unit).stream()
                        .filter(text -> names.contains(firstSegment(text)))
                        .filter(text -> !HOMES.contains(file) && !allowed.contains(text))
                        .forEach(text -> found.add(file + ": " + text));
            }
        }
        return found;
    }

    /** They are read from their homes, so that a new claim or type is covered without a change here. */
    private static Set<String> names() throws IllegalAccessException {
        Set<String> names = new HashSet<>();
        for (Class<?> home : List.of(ClaimName.class, ClaimName.Member.class)) {
            for (Field constant : home.getFields()) {
                if (constant.get(null) instanceof String name) {
                    names.add(name);
                }
            }
        }
        Stream.of(PassportType.values())
                .flatMap(type -> Stream.ofNullable(type.ppt()))
                .forEach(names::add);
        names.removeAll(EVERYDAY_WORDS);
        return names;
    }

    private static List<String> literals(CompilationUnitTree unit) {
        List<String> literals = new ArrayList<>();
        new TreeScanner<@Nullable Void, @Nullable Void>() {
            // An annotation names a parameter or a field of an API.
            @Override
            public @Nullable Void visitAnnotation(AnnotationTree annotation, @Nullable Void unused) {
                return null;
            }

            @Override
            public @Nullable Void visitLiteral(LiteralTree literal, @Nullable Void unused) {
                if (literal.getValue() instanceof String text) {
                    literals.add(text);
                }
                return null;
            }
        }.scan(unit, null);
        return literals;
    }

    private static String firstSegment(String pointer) {
        return pointer.replaceFirst("^/", "").split("/", 2)[0];
    }

    private static List<Path> mainSources() throws IOException {
        List<Path> sources = new ArrayList<>();
        Files.walkFileTree(PROJECT, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
                boolean skipped = folder.endsWith("target") || fileName(folder).startsWith(".");
                return skipped && !folder.equals(PROJECT) ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                if (fileName(file).endsWith(".java") && file.toString().contains("/src/main/java/")) {
                    sources.add(file);
                }
                return FileVisitResult.CONTINUE;
            }
        });
        return sources;
    }

    private static String fileName(Path path) {
        return String.valueOf(path.getFileName());
    }
}
