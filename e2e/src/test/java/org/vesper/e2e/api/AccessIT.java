package org.vesper.e2e.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.notNullValue;
import static org.vesper.e2e.stack.Stack.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.restassured.response.Response;
import io.restassured.specification.RequestSpecification;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.vesper.bootstrap.Service;
import org.vesper.e2e.participants.AcmeClient;
import org.vesper.e2e.participants.Customer;
import org.vesper.e2e.participants.Imports;
import org.vesper.e2e.participants.Participants;
import org.vesper.e2e.participants.Switch;
import org.vesper.e2e.stack.Stack;
import org.vesper.platform.client.Credentials;
import org.vesper.platform.client.Role;
import org.vesper.stir.certificate.TnAuthList;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.crypto.VerifyingKey;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.trust.AuthorityToken;
import org.vesper.testkit.loopback.SipPeer;

/**
 * Tries every route in the OpenAPI documents with no login, with each wrong role, and as another party. A route that
 * this class does not know fails it, so a new one cannot escape.
 */
class AccessIT {
    private static final Pattern PUBLIC = Pattern.compile("""
            numbering-admin GET /v1/(trust-list|certificates|log-heads/\\{logId})
            claim-agent GET /v1/content/\\{digest}
            ca (GET /v1/(roots|renewal-notices|issuers|issuer-request|crls/\\{issuer}|certificates/\\{serial})|POST /v1/(issuers|revocations))
            ca (GET /acme/(directory|renewal-info/\\{id})|(GET|HEAD) /acme/new-nonce)
            ct-log GET /v1/log
            ct-log (GET /\\{prefix}/v1/get-(sth|sth-consistency|proof-by-hash|entries|entry-and-proof|roots)|POST /\\{prefix}/v1/add-(pre-)?chain)
            verify-service GET /v1/disclosure-keys/\\{party}""".replace('\n', '|'));

    /** They make something of the caller's own, or judge what it sends, and name no stored object. */
    private static final Pattern OWNERLESS = Pattern.compile("""
            (resp-org|claim-agent) POST /v1/keys
            resp-org POST /v1/entities
            numbering-admin POST /v1/watches
            auth-service (PUT /v1/switches/\\{name}|(PUT|DELETE) /v1/carrier-certificate)
            verify-service POST /(v1/verify(/sip)?|stir/v1/verification)""".replace('\n', '|'));

    private record Route(Service service, String method, String path, Set<String> roles) {
        Response call(RequestSpecification request, String id, Object body) {
            if (path.endsWith("/sip")) {
                return request.contentType("message/sip")
                        .body(body instanceof byte[] message ? message : new byte[1])
                        .post(path);
            }
            return (List.of("POST", "PUT").contains(method) ? request.body(body) : request)
                    .request(method, path.replaceAll("\\{\\w+}", id));
        }

        @Override
        public String toString() {
            return service + " " + method + " " + path;
        }
    }

    /** How to reach for one of the victim's objects. */
    private record Reach(String id, Object body) {}

    private static final Map<String, Credentials> STRANGERS = new HashMap<>();
    private static final Map<String, Reach> REACHES = new HashMap<>();
    private static final List<String> SECRETS = new ArrayList<>();
    private static Customer stranger;

    @BeforeAll
    static void setUpAVictimAndStrangers() {
        Customer victim = Customer.enrol();
        Customer.Vetting vetting = victim.vetName("Harbor Bank");
        String persona = victim.certify(vetting).extract().path("id");
        String upload = Imports.run(Stack.APIS.deployment().credentials(Role.RESP_ORG), "number,name\n", true)
                .get("id")
                .asText();
        await().untilAsserted(() ->
                Stack.administrator().get("/v1/ties/" + victim.number()).then().statusCode(200));
        Credentials respOrg = Participants.newRespOrg();
        stranger = Customer.enrol(respOrg, Long.toString(Participants.newBlock(respOrg.party())));
        STRANGERS.putAll(Map.of(
                Role.RESP_ORG,
                respOrg,
                Role.CLAIM_AGENT,
                Participants.newClaimAgent(),
                Role.SWITCH,
                Participants.newCarrier(),
                Role.ENTITY,
                stranger.credentials()));
        Stream.of(Role.NUMBER_ADMIN, Role.AUDITOR)
                .forEach(role -> STRANGERS.put(role, Stack.APIS.deployment().credentials(role)));
        SECRETS.addAll(List.of(victim.id(), victim.number(), victim.number().substring(0, 9), vetting.id(), persona));

        VerifyingKey key = SoftwareKey.generate().publicKey();
        ObjectNode numbers = json("{'numbers':{'start':'%s'}}", victim.number());
        reach(victim.number(), "", "numbering-admin GET /v1/ties/{number}");
        String logged = await().pollInterval(Duration.ofSeconds(1))
                .until(
                        () -> Stack.anonymous(Service.NUMBERING_ADMIN)
                                .get("/v1/certificates?number=" + victim.number())
                                .<String>path("items[0].id"),
                        notNullValue());
        String dispute = victim.at(Service.NUMBERING_ADMIN)
                .body(json("{'note':'x'}"))
                .post("/v1/certificates/{id}/objection", logged)
                .then()
                .statusCode(201)
                .extract()
                .path("id");
        String watch = victim.at(Service.NUMBERING_ADMIN)
                .body(json("{'url':'https://hooks.example/'}"))
                .post("/v1/watches")
                .then()
                .statusCode(201)
                .extract()
                .path("id");
        SECRETS.addAll(List.of(dispute, watch));
        reach(logged, json("{'note':'x'}"), "numbering-admin POST /v1/certificates/{id}/objection");
        reach(
                dispute,
                json("{'note':'x'}"),
                "numbering-admin GET /v1/disputes/{id}",
                "numbering-admin POST /v1/disputes/{id}/statements");
        reach(watch, "", "numbering-admin DELETE /v1/watches/{id}");
        reach(
                victim.id(),
                json("{'name':'x'}"),
                "numbering-admin POST /v1/entities/{id}/credentials",
                "numbering-admin DELETE /v1/entities/{id}/credentials",
                "resp-org GET /v1/entities/{id}",
                "resp-org DELETE /v1/entities/{id}",
                "resp-org PUT /v1/entities/{id}");
        reach(
                Stack.party(Role.SWITCH),
                AuthorityToken.Atc.of(
                        AuthorityToken.TN_AUTH_LIST, TnAuthList.ofSpc("123A").der(), key),
                "numbering-admin POST /at/account/{account}/token");
        reach("", numbers.deepCopy().put("entity", victim.id()), "resp-org POST /v1/assignments");
        reach("", numbers, "resp-org POST /v1/releases");
        reach(upload, "", "resp-org GET /v1/imports/{id}");
        reach("", json("{'account':'%s'}", victim.id()), "resp-org POST /v1/grants");
        reach("", json("{'account':'%s'}", vetting.id()), "claim-agent POST /v1/grants");
        for (Service authority : List.of(Service.RESP_ORG, Service.CLAIM_AGENT)) {
            reach(
                    victim.at(authority).get("/v1/grants").path("items[0].id"),
                    "",
                    authority + " DELETE /v1/grants/{id}");
        }
        reach(
                victim.id(),
                AuthorityToken.Atc.of(AuthorityToken.TN_AUTH_LIST, Customer.scope(victim.number()), key),
                "resp-org POST /at/account/{account}/token");
        reach(
                victim.id(),
                json("{'numbers':[{'start':'%s'}]}", victim.number()),
                "resp-org POST /at/account/{account}/held");
        reach(
                vetting.id(),
                AuthorityToken.Atc.of(AuthorityToken.CLAIM_CONSTRAINTS, vetting.constraints(), key),
                "claim-agent POST /at/account/{account}/token",
                "claim-agent GET /at/account/{account}/claims");
        reach(
                vetting.id(),
                json("{'reason':'x'}"),
                "claim-agent GET /v1/applications/{id}",
                "claim-agent DELETE /v1/applications/{id}",
                "claim-agent POST /v1/applications/{id}/checks",
                "claim-agent POST /v1/applications/{id}/withdrawal");
        reach(
                vetting.id(),
                json("{'approved':true,'evidence':'x'}"),
                "claim-agent POST /v1/applications/{id}/decision");
        reach(
                "",
                json("{'claimAgent':'%s','proof':'%s','claims':{'crn':'x'}}", vetting.agent(), victim.rightToUse(key)),
                "claim-agent POST /v1/applications");
        reach(persona, victim.persona(vetting), "auth-service POST /v1/personas", "auth-service PUT /v1/personas/{id}");
        reach(
                persona,
                json("{'recipientKey':{},'claims':['crn']}"),
                "auth-service GET /v1/personas/{id}",
                "auth-service DELETE /v1/personas/{id}",
                "auth-service POST /v1/personas/{id}/renewal",
                "auth-service POST /v1/personas/{id}/disclosures");
        reach("", Switch.call(victim.number(), Switch.CALLEE), "auth-service POST /v1/sign");
        reach(
                "",
                SipPeer.message("INVITE", "switch.example", victim.number(), Switch.CALLEE)
                        .getBytes(UTF_8),
                "auth-service POST /v1/sign/sip");
        String trunk = Participants.newId("trunk");
        Stack.as(Participants.newCarrier(), Service.AUTH_SERVICE)
                .body(json("{'otherwise':'B'}"))
                .put("/v1/switches/" + trunk)
                .then()
                .statusCode(200);
        SECRETS.add(trunk);
        reach(trunk, "", "auth-service DELETE /v1/switches/{name}");
        // CarrierTest in auth-service tries this with a real one, which takes a carrier's certificate.
        reach(UUID.randomUUID().toString(), "", "auth-service GET /v1/origids/{origid}");
    }

    private static void reach(String id, Object body, String... routes) {
        Stream.of(routes).forEach(route -> REACHES.put(route, new Reach(id, body)));
    }

    static Stream<Route> routes() {
        return Arrays.stream(Service.values())
                .flatMap(service -> Json.members(Stack.body(
                                        Stack.anonymous(service)
                                                .get("/q/openapi?format=json")
                                                .then(),
                                        JsonNode.class)
                                .get("paths"))
                        .entrySet()
                        .stream()
                        .flatMap(path -> Json.members(path.getValue()).entrySet().stream()
                                .filter(operation -> operation.getValue().has("responses"))
                                .map(operation -> new Route(
                                        service,
                                        operation.getKey().toUpperCase(Locale.ROOT),
                                        path.getKey(),
                                        operation.getValue().path("security").findValues("login").stream()
                                                .flatMap(JsonNode::valueStream)
                                                .map(JsonNode::asText)
                                                .collect(Collectors.toSet())))));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("routes")
    void isOpenOnlyToThoseItIsFor(Route route) {
        if (!route.roles().isEmpty()) {
            assertThat(Role.ALL).containsAll(route.roles());
            route.call(Stack.anonymous(route.service()), "x", "{}").then().statusCode(401);
            Role.ALL.stream()
                    .filter(role -> !route.roles().contains(role))
                    .forEach(role -> route.call(Stack.as(STRANGERS.get(role), route.service()), "x", "{}")
                            .then()
                            .statusCode(403));
            route.roles().stream()
                    .filter(role -> !List.of(Role.NUMBER_ADMIN, Role.AUDITOR).contains(role))
                    .forEach(role -> tryAsAnotherParty(route, STRANGERS.get(role)));
        } else if (route.path().startsWith("/at/")) {
            // A grant opens these. No login does, and no grant for another account.
            Reach reach = reachOf(route);
            route.call(Stack.anonymous(route.service()), reach.id(), reach.body())
                    .then()
                    .statusCode(403);
            Stream.concat(
                            STRANGERS.values().stream()
                                    .map(credentials ->
                                            Stack.APIS.accessTokens(credentials).get()),
                            Stream.of(stranger.grant()))
                    .forEach(token -> route.call(Stack.bearing(token, route.service()), reach.id(), reach.body())
                            .then()
                            .statusCode(403));
        } else if (route.toString().startsWith("ca POST /acme/")) {
            // An account's signature opens these. The CA's own tests try another account's.
            AcmeClient.assertProblem(
                    route.call(Stack.anonymous(Service.CA).contentType("application/jose+json"), "x", "{}")
                            .then(),
                    "malformed",
                    "protected");
        } else {
            assertThat(route.toString())
                    .as("a route without a login must be listed as public")
                    .matches(PUBLIC);
        }
    }

    private static void tryAsAnotherParty(Route route, Credentials credentials) {
        RequestSpecification request = Stack.as(credentials, route.service());
        if (route.toString().equals("auth-service GET /v1/carrier-certificate")) {
            request.get(route.path()).then().statusCode(404);
        } else if (route.method().equals("GET") && !route.path().contains("{")) {
            assertThat(request.queryParam("limit", 1000)
                            .get(route.path())
                            .then()
                            .statusCode(200)
                            .extract()
                            .asString())
                    .doesNotContain(SECRETS);
        } else if (route.toString().equals("resp-org POST /v1/imports")) {
            assertThat(Imports.run(
                                    credentials,
                                    "number,entity\n+" + SECRETS.get(1) + "," + stranger.id() + "\n+"
                                            + (Long.parseLong(stranger.number()) + 1) + "," + SECRETS.get(0),
                                    false)
                            .get("errorCount")
                            .asInt())
                    .isEqualTo(2);
        } else if (route.path().equals("/stir/v1/signing")) {
            request.body(json(
                            "{'signingRequest':{'ppt':'rcd','orig':'%s','dest':'%s'}}", SECRETS.get(1), Switch.CALLEE))
                    .post(route.path())
                    .then()
                    .statusCode(400)
                    .body(containsString("No entity"));
        } else if (!OWNERLESS.matcher(route.toString()).matches()) {
            Reach reach = reachOf(route);
            int expected = route.path().startsWith("/at/")
                    ? 403
                    : route.method().equals("POST") && route.path().matches("/v1/(applications|personas|sign(/sip)?)")
                            ? 422
                            : 404;
            route.call(request, reach.id(), reach.body())
                    .then()
                    .statusCode(expected)
                    .contentType("application/problem+json");
        }
    }

    private static Reach reachOf(Route route) {
        assertThat(REACHES)
                .as("a route must say how another party could reach an object through it")
                .containsKey(route.toString());
        return REACHES.get(route.toString());
    }
}
