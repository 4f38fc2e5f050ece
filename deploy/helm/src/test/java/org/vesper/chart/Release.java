package org.vesper.chart;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.vesper.bootstrap.Service;

/** The chart with one choice of values. */
record Release(String name, List<String> options) {
    static final Release EVALUATION = new Release("evaluation", List.of());
    private static final Map<Release, String> RENDERED = new ConcurrentHashMap<>();

    /** The evaluation, the same with each service off, every example, and the options that no example has. */
    static Stream<Release> all() throws IOException {
        List<Release> all = new ArrayList<>(List.of(EVALUATION));
        Stream.of(Service.values())
                .filter(service -> service != Service.NUMBERING_ADMIN)
                .forEach(service -> all.add(EVALUATION.with("services." + service + ".enabled=false")));
        try (Stream<Path> files = Files.list(Path.of("examples"))) {
            files.sorted()
                    .forEach(file ->
                            all.add(example(file.getFileName().toString().replace(".yaml", ""))));
        }
        all.add(
                example("ca")
                        .with(
                                "kafka.ca=-----BEGIN CERTIFICATE-----,postgres.ca=-----BEGIN CERTIFICATE-----,services.ca.pkcs11.slot=0,"
                                        + "image.pullSecrets={pull},nodeSelector.pool=voice,tolerations[0].operator=Exists,monitoring.labels.team=voice,"
                                        + "ingress.className=nginx,ingress.annotations.owner=voice,networkPolicy.enabled=false"));
        return all.stream();
    }

    /** Helm only passes the two PEM files on, so their content does not matter here. */
    static Release example(String name) {
        return new Release(
                name,
                List.of(
                        "--values",
                        "examples/" + name + ".yaml",
                        "--set",
                        "trust.adminKey=-----BEGIN PUBLIC KEY-----,ca.roots=-----BEGIN CERTIFICATE-----"));
    }

    Release with(String values) {
        return new Release(
                name + " with " + values,
                Stream.concat(options.stream(), Stream.of("--set", values)).toList());
    }

    Run helm(String... command) {
        return Run.of(
                "",
                Stream.of(List.of("helm"), List.of(command), List.of("./vesper", "--namespace", "vesper"), options)
                        .flatMap(List::stream)
                        .toList());
    }

    String yaml() {
        return RENDERED.computeIfAbsent(
                this, unused -> helm("template", "vesper").succeeded());
    }

    Manifests render() {
        try {
            return new Manifests(new YAMLMapper()
                    .readerFor(JsonNode.class).<JsonNode>readValues(yaml()).readAll().stream()
                            .filter(JsonNode::isObject)
                            .toList());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public String toString() {
        return name;
    }
}
