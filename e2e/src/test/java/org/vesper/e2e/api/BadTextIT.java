package org.vesper.e2e.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.restassured.response.Response;
import io.restassured.specification.RequestSpecification;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.vesper.bootstrap.Service;
import org.vesper.e2e.participants.Customer;
import org.vesper.e2e.participants.Participants;
import org.vesper.e2e.stack.Stack;
import org.vesper.platform.client.Credentials;
import org.vesper.platform.client.Role;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Json;

/**
 * Puts bad text into each member and parameter of each route in the OpenAPI documents, and expects no 5xx. A service may
 * accept a long text, so the examples are turned to participants and numbers that only this test uses.
 */
class BadTextIT {
    /** The last is short enough to pass the guard, and so reaches the route. */
    private static final List<String> IN_URL =
            List.of("a%00b", "a%ED%A0%80b", Bytes.random(500).hex());

    /** A route is called with the first of these roles that it allows. */
    private static final Map<String, Credentials> CALLERS = new LinkedHashMap<>();

    /** What takes the place of the examples' ids and numbers. */
    private static final Map<String, String> OWN = new HashMap<>();

    private static Customer customer;

    private final List<String> failures = new ArrayList<>();
    private int sent;

    private record Route(Service service, String method, String path, JsonNode operation) {
        Optional<String> role() {
            List<String> allowed = operation.path("security").findValues("login").stream()
                    .flatMap(JsonNode::valueStream)
                    .map(JsonNode::asText)
                    .toList();
            return CALLERS.keySet().stream().filter(allowed::contains).findFirst();
        }

        RequestSpecification request() {
            return role().map(role -> Stack.as(CALLERS.get(role), service))
                    .orElseGet(() -> path.startsWith("/at/")
                            ? Stack.bearing(customer.grant(), service)
                            : Stack.anonymous(service))
                    .urlEncodingEnabled(false);
        }

        /** The type of the body, and its description. */
        Optional<Map.Entry<String, JsonNode>> content() {
            return operation.at("/requestBody/content").properties().stream().findFirst();
        }

        List<JsonNode> parameters() {
            return operation
                    .path("parameters")
                    .valueStream()
                    .filter(parameter -> List.of("path", "query")
                            .contains(parameter.path("in").asText()))
                    .toList();
        }

        /** With the example of each parameter that has one, and these values, which are already encoded. */
        String url(Map<String, String> spoilt) {
            String url = path;
            List<String> query = new ArrayList<>();
            for (JsonNode parameter : parameters()) {
                String name = parameter.get("name").asText();
                String value = spoilt.getOrDefault(
                        name, URLEncoder.encode(own(parameter.path("example").asText()), UTF_8));
                if (parameter.get("in").asText().equals("path")) {
                    url = url.replace("{" + name + "}", value.isEmpty() ? "x" : value);
                } else if (!value.isEmpty()) {
                    query.add(name + "=" + value);
                }
            }
            return query.isEmpty() ? url : url + "?" + String.join("&", query);
        }
    }

    @BeforeAll
    static void setUpParticipantsOfItsOwn() {
        Credentials respOrg = Participants.newRespOrg();
        long block = Participants.newBlock(respOrg.party());
        customer = Customer.enrol(respOrg, Long.toString(block + 1));
        Credentials carrier = Participants.newCarrier();
        Credentials agent = Participants.newClaimAgent();
        CALLERS.put(Role.ENTITY, customer.credentials());
        CALLERS.put(Role.RESP_ORG, respOrg);
        CALLERS.put(Role.CLAIM_AGENT, agent);
        CALLERS.put(Role.SWITCH, carrier);
        Stream.of(Role.AUDITOR, Role.NUMBER_ADMIN)
                .forEach(role -> CALLERS.put(role, Stack.APIS.deployment().credentials(role)));
        OWN.putAll(Map.of(
                "example-resporg", respOrg.party(),
                "harbor-resporg", Participants.newId("absent"),
                "example-agent", agent.party(),
                "example-carrier", carrier.party(),
                "example-ca\"", "absent-ca\"",
                "e-7c1d4a90b3e2486f9d05c6a17e8b2f34", customer.id(),
                "120255501", Long.toString(block / 100)));
    }

    private static String own(String example) {
        String text = example;
        for (Map.Entry<String, String> own : OWN.entrySet()) {
            text = text.replace(own.getKey(), own.getValue());
        }
        return text;
    }

    @ParameterizedTest
    @EnumSource(Service.class)
    void noTextGivesAFailureOfTheService(Service service) {
        JsonNode document = Stack.body(
                Stack.anonymous(service).get("/q/openapi?format=json").then(), JsonNode.class);

        Json.members(document.get("paths"))
                .forEach((path, item) -> Json.members(item).forEach((verb, operation) -> {
                    if (operation.has("responses")) {
                        spoil(new Route(service, verb.toUpperCase(Locale.ROOT), path, operation), document);
                    }
                }));

        assertThat(sent).isPositive();
        assertThat(failures).isEmpty();
    }

    private void spoil(Route route, JsonNode document) {
        Optional<JsonNode> content = route.content().map(Map.Entry::getValue).filter(body -> body.has("example"));
        Optional<JsonNode> example =
                content.map(body -> Json.read(own(Json.write(body.get("example"))), JsonNode.class));
        String usual = example.map(body -> body.isTextual() ? body.asText() : Json.write(body))
                .orElse("");

        for (JsonNode parameter : route.parameters()) {
            String name = parameter.get("name").asText();
            IN_URL.forEach(value -> send(route, route.request(), route.url(Map.of(name, value)), usual, name));
        }
        String url = route.url(Map.of());
        if (example.filter(JsonNode::isObject).isPresent()) {
            SpoiltBodies.of(example.orElseThrow(), content.orElseThrow().path("schema"), document)
                    .forEach((fault, body) -> send(route, route.request(), url, body, fault));
        } else if (example.isPresent()) {
            send(route, route.request(), url, usual.replace("0", "0\0"), "a NUL in the body");
        }
        // A route that ignores the header carries the request out, which an administrator's must not.
        if (route.method().equals("POST")
                && route.role().filter(role -> !role.equals(Role.NUMBER_ADMIN)).isPresent()) {
            send(
                    route,
                    route.request().header("Idempotency-Key", Bytes.random(1500).hex()),
                    url,
                    usual,
                    "Idempotency-Key");
        }
    }

    private void send(Route route, RequestSpecification request, String url, String body, String fault) {
        if (!body.isEmpty()) {
            String type = route.content().orElseThrow().getKey().replace("*/*", "application/json");
            request.contentType(type);
            // REST Assured encodes a text only for the types that it knows.
            if (type.contains("json") || type.startsWith("text/")) {
                request.body(body);
            } else {
                request.body(body.getBytes(UTF_8));
            }
        }
        Response answer = request.request(route.method(), url);
        sent++;
        // A 401 would mean that the bad value was never looked at.
        if (answer.statusCode() >= 500
                || (answer.statusCode() == 401 && route.role().isPresent())) {
            failures.add("%s %s with %s: %d %s"
                    .formatted(route.method(), route.path(), fault, answer.statusCode(), answer.asString()));
        }
    }
}
