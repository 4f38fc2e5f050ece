package org.vesper.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayInputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import javassist.ClassPool;
import javassist.CtClass;
import javassist.CtNewMethod;
import javassist.Modifier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class StirApiIT {
    private static final String CLASS = "org.vesper.stir.number.NumberRange";

    @TempDir
    Path scratch;

    @ParameterizedTest
    @MethodSource(Release.ALL)
    void theReleasedClassesAreKept(Release release) throws Exception {
        Optional<StirApi> released = StirApi.at(release.commit(), scratch);
        String missing = "stir cannot be compared with release " + release.version() + ", because git does not have "
                + release.commit() + ". In a shallow clone, run git fetch --unshallow.";
        assumeTrue(released.isPresent() || "true".equals(System.getenv("CI")), missing);

        assertThat(released).withFailMessage(missing).isPresent();
        assertThat(released.orElseThrow().brokenBy(StirApi.CURRENT)).isEmpty();
    }

    @Test
    void aRemovedMethodIsFound() throws Exception {
        StirApi changed = changed(type -> type.removeMethod(type.getDeclaredMethod("parse")));

        assertThat(StirApi.CURRENT.brokenBy(changed)).containsExactly(CLASS + ".parse: METHOD_REMOVED");
    }

    @Test
    void aHiddenClassIsFound() throws Exception {
        StirApi changed = changed(type -> type.setModifiers(Modifier.setPackage(type.getModifiers())));

        assertThat(StirApi.CURRENT.brokenBy(changed)).contains(CLASS + ": CLASS_NO_LONGER_PUBLIC");
    }

    @Test
    void aNewMethodPasses() throws Exception {
        StirApi changed = changed(type -> type.addMethod(CtNewMethod.make("public void added() {}", type)));

        assertThat(StirApi.CURRENT.brokenBy(changed)).isEmpty();
    }

    @Test
    void aRemovedPackagePrivateMethodPasses() throws Exception {
        StirApi earlier = changed(type -> type.addMethod(CtNewMethod.make("void hidden() {}", type)));

        assertThat(earlier.brokenBy(StirApi.CURRENT)).isEmpty();
    }

    private interface Change {
        void apply(CtClass type) throws Exception;
    }

    private StirApi changed(Change change) throws Exception {
        Path jar = Files.copy(StirApi.CURRENT.jar(), scratch.resolve("changed.jar"));
        try (FileSystem classes = FileSystems.newFileSystem(jar)) {
            Path file = classes.getPath(CLASS.replace('.', '/') + ".class");
            CtClass type = new ClassPool(true).makeClass(new ByteArrayInputStream(Files.readAllBytes(file)));
            change.apply(type);
            Files.write(file, type.toBytecode());
        }
        return new StirApi(jar);
    }
}
