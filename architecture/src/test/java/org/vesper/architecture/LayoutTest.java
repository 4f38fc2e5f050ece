package org.vesper.architecture;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.methods;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.properties.HasAnnotations;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.Config;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.junit.jupiter.api.Test;

class LayoutTest {
    private static final JavaClasses CODE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.vesper");
    private static final List<String> SERVICES = Stream.of(
                    "numberingadmin", "resporg", "claimagent", "ca", "ctlog", "authservice", "verifyservice")
            .map(name -> "org.vesper." + name + "..")
            .toList();

    @Test
    void aServiceIsUsedByNoOtherCode() {
        for (String service : SERVICES) {
            classes()
                    .that()
                    .resideInAPackage(service)
                    .should()
                    .onlyHaveDependentClassesThat()
                    .resideInAPackage(service)
                    .check(CODE);
            noClasses()
                    .that()
                    .resideInAPackage(service)
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage("org.vesper.cli..", "org.vesper.bootstrap..", "org.vesper.localstack..")
                    .check(CODE);
        }
    }

    @Test
    void stirIsAPlainLibraryWithNoNetworkDiskOrDatabase() {
        noClasses()
                .that()
                .resideInAPackage("org.vesper.stir..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.vesper.platform..",
                        "io.quarkus..",
                        "jakarta..",
                        "java.sql..",
                        "java.net.http..",
                        "java.nio.file..",
                        "java.nio.channels..")
                .orShould()
                .dependOnClassesThat()
                .haveNameMatching("java\\.net\\.(URL|Socket|InetAddress).*")
                .check(CODE);
    }

    @Test
    void theCallPathNeverReachesADatabaseOrABroker() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "org.vesper.verifyservice..",
                        "org.vesper.authservice.call..",
                        "org.vesper.authservice.sip..",
                        "org.vesper.authservice.atis..",
                        "org.vesper.platform.redirect..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "jakarta.persistence..",
                        "java.sql..",
                        "org.apache.kafka..",
                        "org.vesper.platform.store..",
                        "org.vesper.platform.event..")
                .check(CODE);
    }

    @Test
    void packagesAreNamedForTheDomain() {
        noClasses()
                .should()
                .resideInAnyPackage("..util..", "..utils..", "..impl..", "..dto..", "..common..", "..helper..")
                .check(CODE);
    }

    @Test
    void thePackagesOfAServiceHaveNoCycles() {
        SERVICES.forEach(service -> slices().matching(service.replace("..", ".(*).."))
                .should()
                .beFreeOfCycles()
                .check(CODE));
    }

    @Test
    void timeComesFromAClockThatIsPassedIn() {
        noClasses()
                .should()
                .callMethod(Instant.class, "now")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .orShould()
                .callConstructor(Date.class)
                .check(CODE);
        noClasses()
                .that()
                .resideOutsideOfPackage("org.vesper.cli..")
                .should()
                .callMethod(Clock.class, "systemUTC")
                .check(CODE);
    }

    /** A setting that is read in any other way would be reported as unknown, and its removal would go unnoticed. */
    @Test
    void ourSettingsAreReadThroughMappings() {
        assertThat(CODE.stream()
                        .flatMap(type -> Stream.<HasAnnotations<?>>concat(
                                type.getFields().stream(),
                                type.getCodeUnits().stream().flatMap(code -> code.getParameters().stream())))
                        .flatMap(place -> place.tryGetAnnotationOfType(ConfigProperty.class).stream())
                        .map(ConfigProperty::name))
                .isNotEmpty()
                .allMatch(name -> name.startsWith("quarkus."));
        noClasses()
                .that()
                .resideInAnyPackage(SERVICES.toArray(String[]::new))
                .should()
                .callMethodWhere(target(nameMatching("get(Optional)?Values?"))
                        .and(target(owner(assignableTo(Config.class))))
                        .or(target(nameMatching("getenv|getProperty|getInteger"))
                                .and(target(owner(resideInAPackage("java.lang"))))))
                .check(CODE);
    }

    @Test
    void onlyTheTwoClientsSpeakHttp() {
        noClasses()
                .that()
                .resideOutsideOfPackages("org.vesper.platform.fetch", "org.vesper.platform.client")
                .and()
                // It adds a header to acme4j's requests, and sends none.
                .haveNameNotMatching(".*\\.AcmeTransport.*")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.net.http..", "org.apache.hc..")
                .orShould()
                .dependOnClassesThat()
                .haveFullyQualifiedName("java.net.URL")
                .check(CODE);
    }

    /** A stranger chooses what gets cached: URLs, chains and whole requests. */
    @Test
    void everyCacheIsBounded() {
        Function<JavaCodeUnit, List<String>> settings = code -> code.getMethodCallsFromSelf().stream()
                .filter(call -> call.getTargetOwner().getSimpleName().equals("Caffeine"))
                .map(call -> call.getName())
                .toList();

        assertThat(CODE.stream()
                        .flatMap(type -> type.getCodeUnits().stream())
                        .map(settings)
                        .filter(calls -> calls.contains("newBuilder")))
                .isNotEmpty()
                .allSatisfy(calls -> assertThat(calls).containsAnyOf("maximumSize", "maximumWeight"));
    }

    /** Quarkus rewrites calls of Panache's static methods. A reference to one is left as it is, and fails when it runs. */
    @Test
    void panacheIsNeverReachedByAMethodReference() {
        assertThat(CODE.stream().flatMap(type -> type.getMethodReferencesFromSelf().stream()))
                .noneMatch(
                        reference -> reference.getTargetOwner().getSimpleName().equals("PanacheEntityBase"));
    }

    /** The test of access finds the routes in the OpenAPI documents. */
    @Test
    void noRouteIsHiddenFromItsApiDescription() {
        assertThat(CODE.stream()
                        .flatMap(type -> type.getMethods().stream())
                        .filter(method -> method.isMetaAnnotatedWith(HttpMethod.class))
                        .filter(method -> !isPage(method.getOwner())))
                .isNotEmpty()
                .allMatch(method -> method.tryGetAnnotationOfType(Operation.class)
                        .filter(operation -> !operation.hidden())
                        .isPresent());
    }

    /** The guards against forged forms and floods go by the path, and the OpenAPI documents by the class's name. */
    @Test
    void everyPageIsUnderItsGuards() {
        assertThat(CODE.stream()
                        .filter(type -> type.isAnnotatedWith(Path.class))
                        .filter(type -> !type.getSimpleName().equals("HomePage")))
                .isNotEmpty()
                .allSatisfy(type -> {
                    String path = type.getAnnotationOfType(Path.class).value();
                    assertThat(path.startsWith("/pages/")).as(type.getName()).isEqualTo(isPage(type));
                    assertThat(path.startsWith("/pages/staff/"))
                            .as(type.getName())
                            .isEqualTo(isPage(type) && type.isAnnotatedWith(RolesAllowed.class));
                });
    }

    private static boolean isPage(JavaClass type) {
        return type.getSimpleName().matches(".*Pages?");
    }

    @Test
    void everyRouteSaysWhoMayCallIt() {
        methods()
                .that()
                .areMetaAnnotatedWith(HttpMethod.class)
                .should()
                .beAnnotatedWith(RolesAllowed.class)
                .orShould()
                .beAnnotatedWith(PermitAll.class)
                .orShould()
                .beDeclaredInClassesThat()
                .areAnnotatedWith(RolesAllowed.class)
                .orShould()
                .beDeclaredInClassesThat()
                .areAnnotatedWith(PermitAll.class)
                .check(CODE);
    }
}
