package org.vesper.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.config.Options;
import japicmp.model.AccessModifier;
import japicmp.model.JApiChangeStatus;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.output.OutputFilter;
import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/** The public and protected members of a jar of {@code stir}, which japicmp compares as binaries and as sources. */
record StirApi(Path jar) {
    static final StirApi CURRENT = new StirApi(Build.CURRENT.root().resolve("stir/target/stir.jar"));

    /** The libraries that stir uses, without this build's stir, whose classes would hide those of a release. */
    private static final List<Path> LIBRARIES = Stream.of(
                    System.getProperty("java.class.path").split(File.pathSeparator))
            .map(Path::of)
            .filter(entry -> !entry.startsWith(CURRENT.jar.getParent()))
            .toList();

    /** Compiles the library as it was at a commit. Empty if git does not have that commit. */
    static Optional<StirApi> at(String commit, Path scratch) throws IOException, InterruptedException {
        Path archive = scratch.resolve("sources.zip");
        if (Git.run(Build.CURRENT.root(), "archive", "--output=" + archive, commit, "stir/src/main/java")
                .isEmpty()) {
            return Optional.empty();
        }
        Path jar = scratch.resolve("stir.jar");
        JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
        try (FileSystem sources = FileSystems.newFileSystem(archive);
                FileSystem classes = FileSystems.newFileSystem(jar, Map.of("create", "true"));
                StandardJavaFileManager files = javac.getStandardFileManager(null, null, UTF_8);
                Stream<Path> tree = Files.walk(sources.getPath("/"))) {
            files.setLocationFromPaths(StandardLocation.CLASS_PATH, LIBRARIES);
            files.setLocationFromPaths(StandardLocation.CLASS_OUTPUT, List.of(classes.getPath("/")));
            var units = files.getJavaFileObjectsFromPaths(
                    tree.filter(file -> file.toString().endsWith(".java")).toList());
            StringWriter errors = new StringWriter();
            if (!javac.getTask(errors, files, null, List.of("--release", "17", "-proc:none"), null, units)
                    .call()) {
                throw new IllegalStateException("stir does not compile at " + commit + ":\n" + errors);
            }
        }
        return Optional.of(new StirApi(jar));
    }

    List<String> brokenBy(StirApi current) {
        JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
        options.setAccessModifier(AccessModifier.PROTECTED);
        options.setClassPathMode(JarArchiveComparatorOptions.ClassPathMode.TWO_SEPARATE_CLASSPATHS);
        options.setOldClassPath(classPath());
        options.setNewClassPath(current.classPath());
        List<JApiClass> types = new JarArchiveComparator(options)
                .compare(new JApiCmpArchive(jar.toFile(), "1"), new JApiCmpArchive(current.jar.toFile(), "2"));
        // The comparison also lists package-private members, which no user of the library can reach.
        Options reachable = Options.newDefault();
        reachable.setAccessModifier(AccessModifier.PROTECTED);
        new OutputFilter(reachable).filter(types);

        List<String> breaks = new ArrayList<>();
        for (JApiClass type : types) {
            String name = type.getFullyQualifiedName();
            report(name, type, breaks);
            if (type.getChangeStatus() != JApiChangeStatus.REMOVED) {
                report(name, type.getSuperclass(), breaks);
                type.getInterfaces().forEach(parent -> report(name, parent, breaks));
                type.getConstructors().forEach(constructor -> report(name + " constructor", constructor, breaks));
                type.getMethods().forEach(method -> report(name + "." + method.getName(), method, breaks));
                type.getFields().forEach(field -> report(name + "." + field.getName(), field, breaks));
            }
            // A finding on a parameter or a type variable is not listed above, but it makes the class incompatible.
            if (!(type.isBinaryCompatible() && type.isSourceCompatible())
                    && breaks.stream().noneMatch(found -> found.startsWith(name))) {
                breaks.add(name + ": a signature changed");
            }
        }
        return breaks;
    }

    private static void report(String name, JApiCompatibility element, List<String> breaks) {
        element.getCompatibilityChanges().stream()
                .filter(change -> !change.isBinaryCompatible() || !change.isSourceCompatible())
                .forEach(change -> breaks.add(name + ": " + change.getType()));
    }

    private List<String> classPath() {
        return Stream.concat(Stream.of(jar), LIBRARIES.stream())
                .filter(Files::exists)
                .map(Path::toString)
                .toList();
    }
}
