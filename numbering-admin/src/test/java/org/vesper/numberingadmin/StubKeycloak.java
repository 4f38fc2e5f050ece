package org.vesper.numberingadmin;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.vesper.platform.client.KeycloakClient;
import org.vesper.stir.encoding.Json;
import org.vesper.testkit.loopback.LoopbackServer;

/** The part of Keycloak's admin API that creates and deletes clients. Each new instance starts with no clients. */
public final class StubKeycloak {
    static final String PATH = "/keycloak";
    private static final String CLIENTS = PATH + "/admin/realms/vesper/clients";

    private final Map<String, KeycloakClient> clients = new ConcurrentHashMap<>();
    private final LoopbackServer server;

    public StubKeycloak(LoopbackServer server) {
        this.server = server;
        server.answer(
                PATH + "/realms/vesper/protocol/openid-connect/token",
                request -> Map.of("access_token", "token", "expires_in", 300));
        comeBack();
    }

    /** It still has its clients. */
    public void comeBack() {
        server.on(CLIENTS, request -> {
            KeycloakClient client = Json.read(
                    new String(request.getRequestBody().readAllBytes(), StandardCharsets.UTF_8), KeycloakClient.class);
            request.sendResponseHeaders(clients.putIfAbsent(client.id(), client) == null ? 201 : 409, -1);
        });
        server.on(CLIENTS + "/", request -> {
            String id = request.getRequestURI().getPath().substring(CLIENTS.length() + 1);
            boolean deleted = request.getRequestMethod().equals("DELETE") && clients.remove(id) != null;
            request.sendResponseHeaders(deleted ? 204 : 404, -1);
        });
    }

    public List<KeycloakClient> clients() {
        return List.copyOf(clients.values());
    }

    public void goDown() {
        List.of(CLIENTS, CLIENTS + "/")
                .forEach(path -> server.on(path, request -> request.sendResponseHeaders(503, -1)));
    }
}
