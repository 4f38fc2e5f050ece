package org.vesper.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.vesper.bootstrap.Secrets;
import org.vesper.localstack.LocalStack;
import org.vesper.localstack.Servers;
import org.vesper.platform.client.ApiClient;
import org.vesper.platform.client.ApiException;
import org.vesper.stir.encoding.Json;

/** An install of the chart's evaluation, as far as there can be one without a cluster. All of it is on loopback. */
final class Evaluation {
    final Collector collector = new Collector();
    final Manifests manifests =
            Release.EVALUATION.with("tracing.endpoint=" + collector.url()).render();
    final Path folder =
            Files.createTempDirectory(Path.of("target"), "evaluation").toAbsolutePath();
    final ApiServer api = new ApiServer(manifests.named("Role", "vesper-setup"), folder);
    final Node node = new Node(manifests, api, folder);
    final Map<String, Node.Container> services = new TreeMap<>();

    private final Deque<AutoCloseable> opened = new ArrayDeque<>(List.of(node, api, collector));
    private final Set<String> wereReady = ConcurrentHashMap.newKeySet();

    Evaluation() throws IOException, GeneralSecurityException {}

    void install() throws Exception {
        Node.Container setup = node.start(manifests.pod("setup"));
        await().atMost(Duration.ofMinutes(1))
                .until(() -> api.secrets.containsKey("vesper-generated")
                        || !setup.process().isAlive());
        assertThat(api.secrets).as(setup::log).isNotEmpty();

        Secrets secrets = Json.read(api.secret("vesper-generated").get("secrets.json"), Secrets.class);
        assertThat(node.environmentOf(manifests.pod("postgres")))
                .containsEntry("POSTGRES_PASSWORD", secrets.postgresPassword());
        Servers servers = new Servers(
                folder.resolve("servers"),
                secrets,
                node.filesOf(manifests.pod("keycloak"), "realm").get("vesper-realm.json"),
                node.filesOf(manifests.pod("postgres"), "init").get("databases.sql"));
        opened.add(servers);
        for (JsonNode service : manifests.all("Service")) {
            route(service, servers);
        }
        for (JsonNode deployment : manifests.all("Deployment")) {
            services.put(Manifests.componentOf(deployment), node.start(deployment.at("/spec/template")));
        }
        await().atMost(Duration.ofMinutes(7)).until(() -> {
            services.values()
                    .forEach(service -> assertThat(service.process().isAlive())
                            .as(service::log)
                            .isTrue());
            return !setup.process().isAlive();
        });
        setup.succeeded();
    }

    ApiClient podOf(String service) {
        JsonNode pod = manifests.pod(service);
        return new ApiClient(
                service,
                URI.create("http://" + node.addressOf(pod) + ":" + pod.at("/spec/containers/0/ports/0/containerPort")));
    }

    boolean passes(String service, String probe) {
        try {
            podOf(service)
                    .text(manifests
                            .pod(service)
                            .at("/spec/containers/0/" + probe + "/httpGet/path")
                            .asText());
            return true;
        } catch (ApiException e) {
            return false;
        }
    }

    void uninstall() throws Exception {
        for (AutoCloseable each : opened) {
            each.close();
        }
    }

    private void route(JsonNode service, Servers servers) throws IOException {
        JsonNode pod = manifests.onlyPodOf(service.at("/spec/selector"));
        String name = Manifests.componentOf(pod);
        JsonNode port = service.at("/spec/ports/0");
        InetSocketAddress own = new InetSocketAddress(
                InetAddress.getAllByName(node.addressOfService(service))[0],
                port.get("port").asInt());
        InetSocketAddress behind = new InetSocketAddress(
                InetAddress.getAllByName(node.addressOf(pod))[0],
                Manifests.portOf(pod, port.get("targetPort"))
                        .get("containerPort")
                        .asInt());
        opened.add(
                LocalStack.SERVERS.contains(name)
                        ? new ServiceAddress(own, servers.addressOf(name), () -> true)
                        : new ServiceAddress(own, behind, () -> isReady(name)));
    }

    private boolean isReady(String service) {
        if (!wereReady.contains(service) && passes(service, "readinessProbe")) {
            wereReady.add(service);
        }
        return wereReady.contains(service);
    }
}
