package org.vesper.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.vesper.bootstrap.Service;
import org.vesper.stir.encoding.Json;

/** Runs the images that deploy/images/build has made as the rendered chart says. {@code .ci/images} runs this. */
@Tag("long")
class EvaluationIT {
    private static final List<String> SERVICES =
            Stream.of(Service.values()).map(Service::toString).toList();

    private static Evaluation release;
    private static String story;

    @BeforeAll
    static void install() throws Exception {
        release = new Evaluation();
        release.install();
        story = release.node.start(release.manifests.pod("story")).succeeded();
    }

    @AfterAll
    static void uninstall() throws Exception {
        release.uninstall();
    }

    @Test
    void helmsTestTellsTheStory() {
        assertThat(story).contains("Every honest call was verified, and every other refused.");
    }

    @Test
    void theNextRevisionsJobChangesNothing() throws Exception {
        Map<String, JsonNode> before = Map.copyOf(release.api.secrets);
        assertThat(release.node.start(release.manifests.pod("setup")).succeeded())
                .contains("Kept the Secret");
        assertThat(release.api.secrets).isEqualTo(before);
    }

    @ParameterizedTest
    @EnumSource
    void eachServiceRunsConfinedAndKnowsAllItsSettings(Service service) throws IOException {
        String name = service.toString();
        Node.Container container = release.services.get(name);
        Path process = Path.of("/proc/" + container.process().pid());
        assertThat(List.of("startupProbe", "livenessProbe", "readinessProbe"))
                .allMatch(probe -> release.passes(name, probe));
        assertThat(Files.readString(process.resolve("status"))).containsPattern("Uid:\\s+10001\\s+10001");
        assertThat(Files.readString(process.resolve("mounts"))).containsPattern("(?m)^\\S+ / \\S+ ro[, ]");
        assertThat(Files.readString(process.resolve("maps"))).contains("libamazonCorrettoCryptoProvider");
        assertThat(container.log()).doesNotContain("Unrecognized configuration", "Corretto provider did not load");
        assertThat(container.log().lines().filter(line -> !line.startsWith("NOTE: Picked up")))
                .isNotEmpty()
                .allMatch(line -> Json.read(line, JsonNode.class).has("level"));

        long resident =
                Long.parseLong(Files.readString(process.resolve("status")).replaceAll("(?s).*VmHWM:\\s+(\\d+).*", "$1"))
                        / 1024;
        String request = release.manifests
                .pod(name)
                .at("/spec/containers/0/resources/requests/memory")
                .asText();
        System.out.println("figure: " + name + " has held " + resident + " MiB, and requests " + request);
        assertThat(resident).isLessThan(Long.parseLong(request.replace("Mi", "")));
    }

    @Test
    void eachMetricOfAnAlertOrAPanelExists() throws IOException {
        String metrics = SERVICES.stream()
                .map(service -> release.podOf(service).text("/q/metrics"))
                .collect(Collectors.joining("\n", "\n", ""));
        String queries = Files.readString(Path.of("vesper/files/alerts.yaml"))
                + Files.readString(Path.of("vesper/files/dashboard.json"));
        assertThat(Pattern.compile("\\b[a-z]+(_[a-z]+)+")
                        .matcher(queries)
                        .results()
                        .map(MatchResult::group)
                        .filter(word -> !word.equals("label_values")))
                .hasSizeGreaterThan(15)
                .allMatch(metric -> metrics.contains("\n" + metric + " ") || metrics.contains("\n" + metric + "{"));
        assertThat(metrics).contains("verstat=\"TN-Validation-Failed\"");
    }

    @ParameterizedTest
    @EnumSource
    void anIngressPassesEveryRouteOfTheApi(Service service) {
        List<String> prefixes = Release.EVALUATION
                .with("ingress.tlsSecret=tls,services." + service + ".host=public.example")
                .render()
                .named("Ingress", "vesper-ingress")
                .findValuesAsText("path");
        assertThat(release.podOf(service.toString())
                        .get("/q/openapi?format=json", JsonNode.class)
                        .get("paths")
                        .propertyStream()
                        .map(route -> route.getKey().replace("{prefix}", "ct")))
                .isNotEmpty()
                .allMatch(route -> prefixes.stream().anyMatch(prefix -> route.startsWith(prefix + "/")));
    }

    @Test
    void aTraceFollowsAnIssuanceOverRestAndAnAssignmentThroughKafka() {
        await().atMost(Duration.ofSeconds(30))
                .untilAsserted(() -> assertThat(release.collector.traces())
                        .anyMatch(spans -> spans.containsAll(List.of(
                                "auth-service SERVER",
                                "resp-org SERVER",
                                "claim-agent SERVER",
                                "ca SERVER",
                                "ct-log SERVER")))
                        .anyMatch(spans -> spans.containsAll(
                                List.of("resp-org SERVER", "resp-org PRODUCER", "numbering-admin CONSUMER"))));
    }
}
