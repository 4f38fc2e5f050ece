package org.vesper.chart;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.apache.hc.core5.ssl.SSLContexts;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Json;

/** Stands in for the Kubernetes API. It keeps Secrets and nothing else, and allows only what one Role does. */
final class ApiServer implements AutoCloseable {
    private static final String SECRETS = "/api/v1/namespaces/vesper/secrets";
    private static final String PASSWORD = "throwaway";

    final Map<String, JsonNode> secrets = new ConcurrentHashMap<>();

    private final String token = Bytes.random(16).hex();
    private final JsonNode role;
    private final HttpsServer server;
    private final String certificate;

    ApiServer(JsonNode role, Path folder) throws IOException, GeneralSecurityException {
        Path file = folder.resolve("api.p12");
        Run.of(
                Path.of(System.getProperty("java.home"), "bin/keytool").toString(),
                "-genkeypair",
                "-alias",
                "api",
                "-keyalg",
                "EC",
                "-dname",
                "CN=api",
                "-ext",
                "san=ip:127.0.0.1",
                "-keystore",
                file.toString(),
                "-storepass",
                PASSWORD);
        KeyStore keys = KeyStore.getInstance(file.toFile(), PASSWORD.toCharArray());
        this.role = role;
        this.certificate = Certificate.fromDer(
                        Bytes.of(keys.getCertificate("api").getEncoded()))
                .pem();
        this.server = HttpsServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.setHttpsConfigurator(new HttpsConfigurator(SSLContexts.custom()
                .loadKeyMaterial(keys, PASSWORD.toCharArray())
                .build()));
        server.createContext(SECRETS, this::answer);
        server.start();
    }

    int port() {
        return server.getAddress().getPort();
    }

    Map<String, String> serviceAccountFiles() {
        return Map.of("token", token, "namespace", "vesper", "ca.crt", certificate);
    }

    Map<String, String> secret(String name) {
        assertThat(secrets).containsKey(name);
        return secrets.get(name)
                .get("data")
                .propertyStream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey,
                        entry -> new String(
                                Bytes.fromBase64(entry.getValue().asText()).toArray(), UTF_8)));
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            String verb = Map.of("GET", "get", "POST", "create", "PUT", "update")
                    .getOrDefault(exchange.getRequestMethod(), "other");
            String inPath = exchange.getRequestURI()
                    .getPath()
                    .substring(SECRETS.length())
                    .replace("/", "");
            JsonNode sent = verb.equals("get")
                    ? null
                    : Json.read(Bytes.of(exchange.getRequestBody().readAllBytes()), JsonNode.class);
            String name = sent == null ? inPath : Manifests.nameOf(sent);
            int status;
            if (!("Bearer " + token).equals(exchange.getRequestHeaders().getFirst("Authorization"))
                    || !allows(verb, inPath)) {
                status = 403;
            } else if (verb.equals("create")) {
                status = secrets.putIfAbsent(name, sent) == null ? 201 : 409;
            } else {
                status = secrets.computeIfPresent(name, (unused, stored) -> requireNonNullElse(sent, stored)) == null
                        ? 404
                        : 200;
            }
            exchange.sendResponseHeaders(status, 0);
            exchange.getResponseBody().write((status < 300 ? secrets.get(name).toString() : "{}").getBytes(UTF_8));
        }
    }

    private boolean allows(String verb, String name) {
        return role.get("rules")
                .valueStream()
                .anyMatch(rule -> Manifests.texts(rule.get("verbs")).contains(verb)
                        && (!rule.has("resourceNames")
                                || Manifests.texts(rule.get("resourceNames")).contains(name)));
    }
}
