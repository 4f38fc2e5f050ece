package org.vesper.chart;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.vesper.platform.file.StateFiles;
import org.vesper.platform.file.TextFiles;

/**
 * Runs a rendered pod from its image, as its user and on a read-only root. It adds nothing to the manifest but addresses: a
 * hosts file, and the one on loopback at which the pod is to listen. It sets no limits and no seccomp profile.
 */
final class Node implements AutoCloseable {
    private static final String ACCOUNT = "/var/run/secrets/kubernetes.io/serviceaccount";

    private final Manifests manifests;
    private final ApiServer api;
    private final Path folder;
    private final List<Process> started = new ArrayList<>();

    /** One run of a pod's container. */
    record Container(Process process, Path logFile) {
        String log() {
            return TextFiles.read(logFile, TextFiles::decode);
        }

        String succeeded() throws InterruptedException {
            assertThat(process.waitFor(7, TimeUnit.MINUTES) && process.exitValue() == 0)
                    .as(this::log)
                    .isTrue();
            return log();
        }
    }

    Node(Manifests manifests, ApiServer api, Path folder) {
        this.manifests = manifests;
        this.api = api;
        this.folder = folder;
        // Also when the test's JVM is stopped half way.
        Runtime.getRuntime().addShutdownHook(new Thread(this::close));
    }

    String addressOf(JsonNode pod) {
        return "127.0.1." + (manifests.pods().indexOf(pod) + 1);
    }

    String addressOfService(JsonNode service) {
        return "127.0.2." + (manifests.all("Service").indexOf(service) + 1);
    }

    synchronized Container start(JsonNode pod) throws IOException {
        JsonNode container = pod.at("/spec/containers/0");
        Path run = Files.createTempDirectory(folder, Manifests.componentOf(pod));
        JsonNode image = unpack(container.get("image").asText(), run);
        String user = pod.at("/spec/securityContext/runAsUser") + ":" + pod.at("/spec/securityContext/runAsGroup");
        assertThat(image.get("User").asText()).isEqualTo(user);

        List<String> command = new ArrayList<>(List.of(
                "unshare",
                "--mount",
                "src/test/resources/run-in-root",
                run.resolve("root").toString(),
                user));
        for (JsonNode mount : container.get("volumeMounts")) {
            Path volume = write(
                    run.resolve(mount.get("name").asText()),
                    filesOf(pod, mount.get("name").asText()));
            command.addAll(List.of(
                    volume.toString(),
                    mount.get("mountPath").asText(),
                    mount.path("readOnly").asBoolean() ? "ro" : "rw"));
        }
        if (pod.at("/spec/automountServiceAccountToken").asBoolean(true)) {
            command.addAll(List.of(
                    write(run.resolve("account"), api.serviceAccountFiles()).toString(), ACCOUNT, "ro"));
        }
        command.addAll(List.of(Files.writeString(run.resolve("hosts"), hosts()).toString(), "/etc/hosts", "ro", "--"));
        command.addAll(Manifests.texts(image.get("Env")));
        command.addAll(List.of(
                "KUBERNETES_SERVICE_HOST=127.0.0.1",
                "KUBERNETES_SERVICE_PORT=" + api.port(),
                "QUARKUS_HTTP_HOST=" + addressOf(pod)));
        environmentOf(pod).forEach((name, value) -> command.add(name + "=" + value));
        command.add("--");
        command.addAll(Manifests.texts(container.has("command") ? container.get("command") : image.get("Entrypoint")));
        command.addAll(Manifests.texts(container.path("args")));

        Path log = run.resolve("log");
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        started.add(process);
        return new Container(process, log);
    }

    Map<String, String> environmentOf(JsonNode pod) {
        return pod.at("/spec/containers/0/env")
                .valueStream()
                .collect(Collectors.toMap(variable -> variable.get("name").asText(), variable -> {
                    JsonNode secret = variable.at("/valueFrom/secretKeyRef");
                    return variable.has("value")
                            ? variable.get("value").asText()
                            : valueOf(secret.get("name"), secret.get("key"));
                }));
    }

    /** What a volume holds at the start, by file name. */
    Map<String, String> filesOf(JsonNode pod, String name) {
        JsonNode volume = pod.at("/spec/volumes")
                .valueStream()
                .filter(each -> each.get("name").asText().equals(name))
                .findFirst()
                .orElseThrow();
        Map<String, String> files = new HashMap<>();
        for (JsonNode map : volume.findValues("configMap")) {
            manifests
                    .named("ConfigMap", map.get("name").asText())
                    .get("data")
                    .forEachEntry((file, text) -> files.put(file, text.asText()));
        }
        for (JsonNode secret : volume.findValues("secret")) {
            JsonNode source = secret.has("secretName") ? secret.get("secretName") : secret.get("name");
            secret.get("items").forEach(item -> files.put(item.get("path").asText(), valueOf(source, item.get("key"))));
        }
        return files;
    }

    @Override
    public synchronized void close() {
        started.forEach(process -> process.destroyForcibly().onExit().join());
    }

    private String valueOf(JsonNode secret, JsonNode key) {
        return requireNonNull(api.secret(secret.asText()).get(key.asText()), "the Secret " + secret + " has no " + key);
    }

    private String hosts() {
        return manifests.all("Service").stream()
                .map(service -> addressOfService(service) + " " + Manifests.nameOf(service) + ".vesper.svc\n")
                .collect(Collectors.joining(
                        "",
                        "127.0.0.1 localhost " + Run.of("uname", "--nodename").strip() + "\n",
                        ""));
    }

    private static Path write(Path volume, Map<String, String> files) throws IOException {
        Files.setPosixFilePermissions(Files.createDirectory(volume), PosixFilePermissions.fromString("rwxrwxrwx"));
        for (Map.Entry<String, String> file : files.entrySet()) {
            Files.writeString(volume.resolve(file.getKey()), file.getValue());
        }
        return volume;
    }

    /** Gives the image's configuration. */
    private static JsonNode unpack(String image, Path run) throws IOException {
        Path parts = Files.createDirectory(run.resolve("image"));
        String root = Files.createDirectory(run.resolve("root")).toString();
        Run.of("tar", "-xf", "../images/target/" + image.replaceAll(".*/|:.*", "") + ".tar", "-C", parts.toString());
        JsonNode manifest = StateFiles.read(parts.resolve("manifest.json"), JsonNode.class)
                .orElseThrow()
                .get(0);
        assertThat(Manifests.texts(manifest.get("RepoTags"))).contains(image);
        for (String layer : Manifests.texts(manifest.get("Layers"))) {
            Run.of("tar", "-xf", parts.resolve(layer).toString(), "-C", root);
            Files.delete(parts.resolve(layer));
        }
        return StateFiles.read(parts.resolve(manifest.get("Config").asText()), JsonNode.class)
                .orElseThrow()
                .get("config");
    }
}
