package org.vesper.e2e.upgrade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.nullValue;
import static org.vesper.e2e.stack.Stack.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.restassured.specification.RequestSpecification;
import java.time.Clock;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vesper.bootstrap.Service;
import org.vesper.e2e.participants.Carrier;
import org.vesper.e2e.participants.Customer;
import org.vesper.e2e.participants.OwnCa;
import org.vesper.e2e.participants.Participants;
import org.vesper.e2e.participants.Switch;
import org.vesper.e2e.stack.Shell;
import org.vesper.e2e.stack.Stack;
import org.vesper.platform.client.AccessTokens;
import org.vesper.platform.client.Role;
import org.vesper.platform.file.StateFiles;
import org.vesper.stir.certificate.DelegateSubject;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Json;

/** Fills a home with the release, stops it, starts this checkout on it, and finds everything whole and working. */
@Tag("long")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class UpgradeIT {
    private static final String REASON = "Card check";
    private static final String ONBOARDED = "+12025550101";

    private record Persona(Customer customer, String id, String chain) {}

    /** What an answer had at the release, and where to ask again. */
    private record Answer(String role, Service service, String path, JsonNode body) {}

    private final Map<String, Persona> byPrivacyMode = new HashMap<>();
    private final List<Answer> records = new ArrayList<>();
    private final Map<Service, List<JsonNode>> auditTrails = new EnumMap<>(Service.class);
    private Carrier carrier;
    private String dispute;
    private Customer released;
    private Customer withdrawn;
    private Customer ported;
    private JsonNode treeHead;

    @BeforeAll
    void fillAndUpgrade() {
        Upgrade.assertAllRunTheRelease();
        Stream.of("value", "hash", "commit").forEach(mode -> byPrivacyMode.put(mode, vettedIn(mode)));
        carrier = Carrier.certified();
        dispute = openDispute();
        Upgrade.releasedCommand("onboard", "--name", "Tidewater Savings", "--number", ONBOARDED)
                .succeeded();
        leaveEventsInOutboxes();

        StateFiles.write(
                Stack.local().home().resolve("log-key.pem"),
                Stack.anonymous(Service.CT_LOG).get("/v1/log").<String>path("key"));
        Upgrade.releasedCommand(auditOfTheLog()).succeeded();
        treeHead = read(Stack.anonymous(Service.CT_LOG), "/ct/v1/get-sth");
        remember(
                Role.RESP_ORG,
                Service.RESP_ORG,
                "/v1/entities/" + byPrivacyMode.get("value").customer().id());
        remember(Role.RESP_ORG, Service.RESP_ORG, "/v1/assignments?number=" + ONBOARDED.substring(1));
        remember(
                Role.AUDITOR,
                Service.NUMBERING_ADMIN,
                "/v1/participants/" + carrier.credentials().party());
        remember(Role.AUDITOR, Service.NUMBERING_ADMIN, dispute);
        Stream.of(Service.values())
                .filter(Service::hasDatabase)
                .forEach(service -> auditTrails.put(service, auditTrail(service)));

        Upgrade.everything();

        // Here and not in a test, because the tests go on to change these records.
        records.forEach(old ->
                assertHas(old.path(), read(Stack.as(old.role(), old.service()), old.path()), old.body()));
    }

    private static Persona vettedIn(String mode) {
        Customer customer = Customer.enrol();
        var persona = customer.certify(
                        customer.vet(json("{'claims':{'crn':'%s'},'privacy':{'crn':'%s'}}", REASON, mode)))
                .extract();
        return new Persona(customer, persona.path("id"), persona.path("chain"));
    }

    /** Another CA logs a certificate for a number that is not its subject's, and the RespOrg answers. */
    private static String openDispute() {
        Customer victim = Customer.enrol();
        Numbers.awaitAssignment(victim);
        Bytes scope = Customer.scope(victim.number());
        try (OwnCa rogue = new OwnCa()) {
            rogue.log(DelegateSubject.of(Customer.enrol().id(), scope), scope);
            String id = await().until(
                            () -> Optional.ofNullable(Stack.as(Role.RESP_ORG, Service.RESP_ORG)
                                    .get("/v1/disputes")
                                    .<String>path("items.find { it.kind == 'wrong-holder' }?.id")),
                            Optional::isPresent)
                    .orElseThrow();
            Stack.as(Role.RESP_ORG, Service.NUMBERING_ADMIN)
                    .body(json("{'note':'We gave no token.'}"))
                    .post("/v1/disputes/{id}/statements", id)
                    .then()
                    .body("state", equalTo("answered"));
            return "/v1/disputes/" + id;
        }
    }

    /** One at each of the three services that send events. */
    private void leaveEventsInOutboxes() {
        released = Customer.signing();
        withdrawn = Customer.enrol();
        Customer.Vetting vetting = withdrawn.vetName("Lapsed Lending");
        withdrawn.certify(vetting);
        ported = Customer.signing();
        String winner = Participants.newRespOrg().party();
        Numbers.awaitAssignment(ported);

        Upgrade.stop("kafka");
        Numbers.release(Stack.as(Role.RESP_ORG, Service.RESP_ORG), released);
        Stack.as(Role.CLAIM_AGENT, Service.CLAIM_AGENT)
                .body(json("{'reason':'The licence was lost.'}"))
                .post("/v1/applications/{id}/withdrawal", vetting.id())
                .then()
                .body("status", equalTo("withdrawn"));
        Stack.administrator()
                .body(json("{'numbers':{'start':'%s'},'to':'%s'}", ported.number(), winner))
                .post("/v1/ports")
                .then()
                .statusCode(201);

        assertThat(List.of(Service.RESP_ORG, Service.CLAIM_AGENT, Service.NUMBERING_ADMIN))
                .allMatch(service -> eventsWaitingAt(service) > 0);
        Stream.of(released, withdrawn, ported)
                .forEach(customer ->
                        Numbers.auditTrailAtCa(customer).body("items.action", not(hasItem(Numbers.REVOKED))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"value", "hash", "commit"})
    void aVettedClaimIsSignedWithTheOldCertificateAndWithItsRenewal(String mode) {
        Persona persona = byPrivacyMode.get(mode);
        String path = "/v1/personas/" + persona.id();
        persona.customer().at(Service.AUTH_SERVICE).get(path).then().body("chain", equalTo(persona.chain()));
        assertVetted(persona, mode);

        // A renewal needs the stored grants, and the sealed keys of five services.
        persona.customer()
                .at(Service.AUTH_SERVICE)
                .post(path + "/renewal")
                .then()
                .statusCode(200)
                .body("chain", not(equalTo(persona.chain())));
        assertVetted(persona, mode);
    }

    private static void assertVetted(Persona persona, String mode) {
        Switch caller = Switch.ofTheStack();
        ObjectNode call = Switch.call(persona.customer().number(), Switch.CALLEE);
        List<String> identities = caller.sign(call);
        if (mode.equals("commit")) {
            // A committed value stays out of the token, and is vetted once its holder discloses it.
            caller.verify(call, identities).body("verified", equalTo(true), "passports[0].claims.crn", nullValue());
            call.putArray("sealedDisclosures").add(disclosure(persona, caller));
        }
        caller.verify(call, identities)
                .body("verified", equalTo(true))
                .rootPath("passports[0].claims.crn")
                .body("status", equalTo("vetted"), "mode", equalTo(mode), "value", equalTo(REASON));
    }

    private static String disclosure(Persona persona, Switch recipient) {
        ObjectNode request = json(
                "{'claims':['crn'],'until':'%s'}", Clock.systemUTC().instant().plusSeconds(600));
        request.set(
                "recipientKey",
                read(
                        Stack.anonymous(Service.VERIFY_SERVICE),
                        "/v1/disclosure-keys/" + recipient.credentials().party()));
        return persona.customer()
                .at(Service.AUTH_SERVICE)
                .body(request)
                .post("/v1/personas/{id}/disclosures", persona.id())
                .then()
                .statusCode(200)
                .extract()
                .path("disclosure");
    }

    @Test
    void theCarrierStillLogsInAndSignsWithItsCertificate() {
        assertThat(new AccessTokens(Stack.APIS.deployment().tokenUrl(), carrier.credentials(), Clock.systemUTC()).get())
                .isNotEmpty();
        new Switch(carrier.credentials())
                .signAndVerify(Switch.call("12025550177", Switch.CALLEE).put("attest", "A"))
                .body("verified", equalTo(true), "passports[0].spc", equalTo(carrier.spc()));
    }

    @Test
    void theEventsInTheOutboxesTakeEffect() {
        Numbers.awaitEndOf(released);
        Numbers.awaitRevocation(withdrawn);
        Numbers.awaitRevocation(ported);
        await().untilAsserted(() ->
                ported.at(Service.RESP_ORG).get("/v1/assignments").then().body("items.size()", equalTo(0)));
        Stream.of(Service.RESP_ORG, Service.CLAIM_AGENT, Service.NUMBERING_ADMIN)
                .forEach(service -> await().until(() -> eventsWaitingAt(service) == 0));
    }

    @Test
    void theDisputeGoesOnToItsRuling() {
        Stack.administrator()
                .body(json("{'upheld':true,'note':'Confirmed.'}"))
                .post(dispute + "/ruling")
                .then()
                .body("history.state", equalTo(List.of("open", "answered", "upheld")));
        await().untilAsserted(() -> Stack.as(Role.RESP_ORG, Service.RESP_ORG)
                .get("/v1/disputes")
                .then()
                .body("items.state", hasItem("upheld")));
    }

    /** The audit goes on from the state that the release's command left, and fails unless the tree extends that one. */
    @Test
    void theLogsTreeExtendsTheOldHead() {
        Numbers.callFrom(Customer.signing());

        JsonNode report = Stack.local().vesper(auditOfTheLog()).json();

        long size = read(Stack.anonymous(Service.CT_LOG), "/ct/v1/get-sth")
                .get("tree_size")
                .asLong();
        assertThat(report.get("sound").asBoolean()).isTrue();
        assertThat(report.get("hashed").asLong())
                .isPositive()
                .isEqualTo(size - treeHead.get("tree_size").asLong());
    }

    @Test
    void eachAuditTrailStartsWithItsOldEntries() {
        assertThat(auditTrails.get(Service.CA)).isNotEmpty();
        auditTrails.forEach((service, old) -> assertHas(
                service + " /v1/audit", Json.tree(auditTrail(service).subList(0, old.size())), Json.tree(old)));
    }

    @Test
    void theCommandKnowsTheEntityThatTheReleaseOnboarded() {
        Shell shell = Stack.local();
        String token = shell.vesper("token", "entity", "--number", ONBOARDED)
                .succeeded()
                .strip();
        Stack.bearing(token, Service.RESP_ORG)
                .get("/v1/assignments")
                .then()
                .body("items[0].numbers.start", equalTo(ONBOARDED.substring(1)));

        String call = shell.vesper("sign", "--orig", ONBOARDED, "--dest", "+" + Switch.CALLEE)
                .succeeded();
        JsonNode claim = shell.piping(call, "verify", "--json").json().at("/passports/0/claims/rcd");
        assertThat(claim.path("status").asText()).isEqualTo("vetted");
        assertThat(claim.at("/value/nam").asText()).isEqualTo("Tidewater Savings");
    }

    @Test
    void theReleasesCommandRunsItsDemoAgainstTheNewServices() {
        List<String> before = Stack.local().processes().stream()
                .filter(line -> line.contains("quarkus-app"))
                .toList();

        Upgrade.releasedCommand("demo").succeeded();

        assertThat(Stack.local().processes())
                .hasSizeGreaterThan(Service.values().length)
                .containsAll(before);
    }

    private void remember(String role, Service service, String path) {
        records.add(new Answer(role, service, path, read(Stack.as(role, service), path)));
    }

    /** A later version may add members to an object. */
    private static void assertHas(String where, JsonNode current, JsonNode old) {
        if (old.isObject()) {
            old.forEachEntry((name, value) -> assertHas(where + "." + name, current.path(name), value));
        } else if (old.isArray()) {
            assertThat(current.size()).as(where).isEqualTo(old.size());
            for (int item = 0; item < old.size(); item++) {
                assertHas(where + "[" + item + "]", current.path(item), old.get(item));
            }
        } else {
            assertThat(current).as(where).isEqualTo(old);
        }
    }

    private static String[] auditOfTheLog() {
        String url = Stack.APIS.deployment().url(Service.CT_LOG).toString();
        return new String[] {"audit", url, "--key", "log-key.pem", "--state", "log-audit.json", "--json"};
    }

    private static List<JsonNode> auditTrail(Service service) {
        return read(Stack.as(Role.AUDITOR, service), "/v1/audit")
                .get("items")
                .valueStream()
                .toList();
    }

    private static double eventsWaitingAt(Service service) {
        return Stack.APIS
                .open(service)
                .text("/q/metrics")
                .lines()
                .filter(line -> line.startsWith("vesper_outbox_waiting"))
                .map(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                .findFirst()
                .orElseThrow();
    }

    private static JsonNode read(RequestSpecification request, String path) {
        return Stack.body(request.get(path).then().statusCode(200), JsonNode.class);
    }
}
