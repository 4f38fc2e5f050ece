package org.vesper.e2e.lifecycle.real;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.vesper.bootstrap.Service;
import org.vesper.e2e.lifecycle.model.Persona;
import org.vesper.e2e.lifecycle.model.Vetting;
import org.vesper.e2e.stack.Stack;
import org.vesper.platform.client.ApiClient;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Json;

public final class RealPersonas {
    private final CallPlane plane;
    private final RealNumbers numbers;
    private final RealVettings vettings;
    private final Patience patience;
    private final Map<Persona, String> paths = new HashMap<>();

    RealPersonas(CallPlane plane, RealNumbers numbers, RealVettings vettings, Patience patience) {
        this.plane = plane;
        this.numbers = numbers;
        this.vettings = vettings;
        this.patience = patience;
    }

    /** Creates the persona if it is new, and otherwise amends it. */
    public void ask(Persona persona, List<Integer> asked, List<Integer> carriers, Optional<Vetting> vetting) {
        ObjectNode terms = numbers.customer(persona.entity, asked.get(0))
                .persona(vetting.map(vettings::of).orElse(null));
        terms.set(
                "numbers",
                Json.tree(asked.stream()
                        .map(number -> Map.of("start", numbers.number(number)))
                        .toList()));
        terms.set(
                "switches",
                Json.tree(carriers.stream().map(carrier -> plane.id(carrier)).toList()));
        if (paths.containsKey(persona)) {
            patience.run(() -> asEntity(persona).put(paths.get(persona), terms));
        } else {
            JsonNode created = patience.get(() -> asEntity(persona).post("/v1/personas", terms, JsonNode.class));
            paths.put(persona, "/v1/personas/" + created.get("id").asText());
        }
    }

    public void renew(Persona persona) {
        patience.run(() -> asEntity(persona).post(paths.get(persona) + "/renewal", Json.object()));
    }

    public Certificate certificateOf(Persona persona) {
        JsonNode shown = asEntity(persona).get(paths.get(persona), JsonNode.class);
        return Certificate.readAll(Bytes.utf8(shown.get("chain").asText())).get(0);
    }

    public void remove(Persona persona) {
        String path = paths.remove(persona);
        patience.run(() -> asEntity(persona).delete(path));
    }

    void removeAll() {
        List.copyOf(paths.keySet()).forEach(this::remove);
    }

    private ApiClient asEntity(Persona persona) {
        return Stack.APIS.as(numbers.credentials(persona.entity), Service.AUTH_SERVICE);
    }
}
