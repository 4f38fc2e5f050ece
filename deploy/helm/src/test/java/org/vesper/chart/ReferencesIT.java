package org.vesper.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vesper.chart.Manifests.componentOf;
import static org.vesper.chart.Manifests.nameOf;
import static org.vesper.chart.Manifests.portOf;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.provider.MethodSource;

/** What one object says of another, of the code or of the manual, which no schema can check. */
@Tag("programs")
@org.junit.jupiter.params.ParameterizedClass
@MethodSource("org.vesper.chart.Release#all")
class ReferencesIT {
    private static final SourceSettings SOURCE = new SourceSettings(Path.of("../.."));

    private final Manifests manifests;

    ReferencesIT(Release release) {
        this.manifests = release.render();
    }

    @Test
    void eachSelectorFindsItsOwnPod() {
        for (JsonNode owner : manifests.all("Deployment", "StatefulSet", "PodDisruptionBudget", "Service")) {
            assertThat(componentOf(owner)).startsWith(componentOf(manifests.onlyPodOf(owner.at("/spec/selector"))));
        }
        manifests
                .all("HorizontalPodAutoscaler")
                .forEach(scaler -> assertThat(manifests
                                .named(
                                        "Deployment",
                                        scaler.at("/spec/scaleTargetRef/name").asText())
                                .at("/spec/replicas")
                                .isMissingNode())
                        .as("an upgrade would undo the scaling")
                        .isTrue());
        manifests
                .all("ServiceMonitor")
                .forEach(monitor -> assertThat(manifests.all("Service"))
                        .filteredOn(service -> Manifests.selects(monitor.at("/spec/selector"), service))
                        .allMatch(service ->
                                service.at("/spec/ports/0/name").equals(monitor.at("/spec/endpoints/0/port")))
                        .map(Manifests::nameOf)
                        .hasSameElementsAs(manifests.all("Deployment").stream()
                                .map(Manifests::nameOf)
                                .toList()));
    }

    @Test
    void eachPortThatIsNamedExistsAndIsLetThrough() {
        for (JsonNode service : manifests.all("Service")) {
            JsonNode pod = manifests.onlyPodOf(service.at("/spec/selector"));
            service.at("/spec/ports")
                    .forEach(port -> assertThat(
                                    portOf(pod, port.get("targetPort")).path("protocol"))
                            .isEqualTo(port.path("protocol")));
        }
        for (JsonNode policy : manifests.all("NetworkPolicy")) {
            JsonNode pod = manifests.onlyPodOf(policy.at("/spec/podSelector"));
            assertThat(policy.at("/spec/ingress/0/ports").findValuesAsText("port"))
                    .isEqualTo(pod.at("/spec/containers/0/ports").findValuesAsText("name"));
        }
        for (JsonNode pod : manifests.pods()) {
            pod.at("/spec/containers/0").findValues("port").forEach(probed -> portOf(pod, probed));
        }
    }

    @Test
    void eachAddressInASettingIsAServiceThatAdmitsThePod() {
        for (JsonNode deployment : manifests.all("Deployment")) {
            JsonNode pod = deployment.at("/spec/template");
            Pattern.compile("(vesper-[a-z-]+)\\.vesper\\.svc:(\\d+)")
                    .matcher(manifests.settingsOf(pod).toString())
                    .results()
                    .forEach(address -> {
                        assertThat(manifests
                                        .named("Service", address.group(1))
                                        .at("/spec/ports/0/port")
                                        .asText())
                                .isEqualTo(address.group(2));
                        assertThat(manifests.all("NetworkPolicy"))
                                .filteredOn(policy -> nameOf(policy).equals(address.group(1)))
                                .allMatch(policy ->
                                        Manifests.selects(policy.at("/spec/ingress/0/from/0/podSelector"), pod));
                    });
        }
    }

    @Test
    void theIngressReachesNeitherHealthNorMetrics() {
        for (JsonNode path : manifests.all("Ingress").stream()
                .flatMap(ingress -> ingress.findParents("pathType").stream())
                .toList()) {
            assertThat(List.of("/q/health/ready", "/q/metrics"))
                    .noneMatch(route -> route.startsWith(path.get("path").asText()));
            assertThat(manifests
                            .named("Service", path.at("/backend/service/name").asText())
                            .at("/spec/ports/0/name"))
                    .isEqualTo(path.at("/backend/service/port/name"));
        }
    }

    /** The keys of the generated Secret are checked by running its job, in EvaluationIT. */
    @Test
    void eachKeyOfTheOperatorsSecretIsInTheManual() throws IOException {
        String manual = Files.readString(Path.of("../../docs/deployment.md"));
        for (JsonNode pod : manifests.pods()) {
            assertThat(pod.findValues("secretKeyRef"))
                    .filteredOn(reference -> !reference.get("name").asText().equals("vesper-generated"))
                    .allSatisfy(reference -> assertThat(manual)
                            .contains("`" + reference.get("key").asText().replace(componentOf(pod) + "-", "SERVICE-")
                                    + "`"));
        }
        assertThat(manifests.all("Secret")).isEmpty();
    }

    @Test
    void eachMountHasAVolumeAndEachFileInASettingIsMounted() {
        for (JsonNode pod : manifests.pods()) {
            List<String> volumes = Stream.concat(
                            pod.at("/spec/volumes")
                                    .valueStream()
                                    .map(volume -> volume.get("name").asText()),
                            Stream.of("data"))
                    .toList();
            assertThat(volumes)
                    .containsAll(pod.at("/spec/containers/0/volumeMounts").findValuesAsText("name"));
        }
        for (JsonNode deployment : manifests.all("Deployment")) {
            JsonNode pod = deployment.at("/spec/template");
            List<String> files = new ArrayList<>(pod.at("/spec/volumes/0").findValuesAsText("path"));
            manifests
                    .named("ConfigMap", nameOf(deployment))
                    .get("data")
                    .fieldNames()
                    .forEachRemaining(files::add);
            assertThat(files)
                    .containsAll(Pattern.compile("/etc/vesper/([\\w.-]+)")
                            .matcher(manifests.settingsOf(pod).toString())
                            .results()
                            .map(file -> file.group(1))
                            .toList());
        }
    }

    @Test
    void eachOfOurSettingsIsOneThatTheCodeReads() {
        for (JsonNode deployment : manifests.all("Deployment")) {
            JsonNode pod = deployment.at("/spec/template");
            assertThat(Stream.concat(
                                    manifests.settingsOf(pod).stringPropertyNames().stream(),
                                    pod.at("/spec/containers/0/env")
                                            .valueStream()
                                            .map(variable ->
                                                    variable.get("name").asText()))
                            .filter(name -> name.matches("(?i)vesper[._].*")))
                    .isNotEmpty()
                    .allMatch(SOURCE::reads);
        }
        assertThat(SOURCE.reads("vesper.trust.state-foldr")).isFalse();
    }
}
