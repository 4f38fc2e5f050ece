package org.vesper.chart;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Properties;
import java.util.stream.Stream;

/** The objects that a release renders to. */
record Manifests(List<JsonNode> objects) {
    static String nameOf(JsonNode object) {
        return object.at("/metadata/name").asText();
    }

    static String componentOf(JsonNode object) {
        return object.at("/metadata/labels").path("app.kubernetes.io/component").asText();
    }

    static List<String> texts(JsonNode array) {
        return array.valueStream().map(JsonNode::asText).toList();
    }

    /** For a label selector, or for the plain map of a Service. */
    static boolean selects(JsonNode selector, JsonNode object) {
        JsonNode labels = object.at("/metadata/labels");
        return (selector.has("matchLabels") ? selector.get("matchLabels") : selector)
                        .propertyStream()
                        .allMatch(label -> label.getValue().equals(labels.get(label.getKey())))
                && selector.path("matchExpressions")
                        .valueStream()
                        .allMatch(in -> texts(in.get("values"))
                                .contains(labels.path(in.get("key").asText()).asText()));
    }

    List<JsonNode> all(String... kinds) {
        return objects.stream()
                .filter(object -> List.of(kinds).contains(object.get("kind").asText()))
                .toList();
    }

    JsonNode named(String kind, String name) {
        return all(kind).stream()
                .filter(object -> nameOf(object).equals(name))
                .findFirst()
                .orElseThrow(() -> new AssertionError("there is no " + kind + " " + name));
    }

    /** Each has metadata and a spec. */
    List<JsonNode> pods() {
        return Stream.concat(
                        all("Deployment", "StatefulSet", "Job").stream().map(owner -> owner.at("/spec/template")),
                        all("Pod").stream())
                .toList();
    }

    JsonNode pod(String component) {
        return pods().stream()
                .filter(pod -> componentOf(pod).equals(component))
                .findFirst()
                .orElseThrow();
    }

    JsonNode onlyPodOf(JsonNode selector) {
        List<JsonNode> found =
                pods().stream().filter(pod -> selects(selector, pod)).toList();
        assertThat(found).as("pods of %s", selector).hasSize(1);
        return found.get(0);
    }

    static JsonNode portOf(JsonNode pod, JsonNode name) {
        return pod.at("/spec/containers/0/ports")
                .valueStream()
                .filter(port -> port.get("name").equals(name))
                .findFirst()
                .orElseThrow(() -> new AssertionError(componentOf(pod) + " has no port " + name));
    }

    Properties settingsOf(JsonNode pod) {
        Properties settings = new Properties();
        try {
            settings.load(new StringReader(named("ConfigMap", "vesper-" + componentOf(pod))
                    .at("/data/application.properties")
                    .asText()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return settings;
    }
}
