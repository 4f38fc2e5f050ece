package org.vesper.e2e;

import static io.restassured.RestAssured.given;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.restassured.RestAssured;
import io.restassured.config.ObjectMapperConfig;
import io.restassured.response.ValidatableResponse;
import io.restassured.specification.RequestSpecification;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.vesper.bootstrap.Apis;
import org.vesper.bootstrap.Deployment;
import org.vesper.bootstrap.Service;
import org.vesper.platform.client.Credentials;
import org.vesper.platform.client.Role;
import org.vesper.platform.file.StateFiles;
import org.vesper.stir.encoding.Json;

/**
 * The one stack that all tests share. It is the deployment in the file that the property {@code vesper.deployment}
 * names, or else a local stack in a new home, which is stopped when the tests end. With {@code vesper.home} the
 * local stack in that folder is used, and left running.
 */
final class Stack {
    private static final String REMOTE = System.getProperty("vesper.deployment");
    private static final Shell SHELL =
            REMOTE == null ? start() : Shell.inNewHome().with("VESPER_DEPLOYMENT", REMOTE);
    private static final Map<String, String> ADDRESSES = new ConcurrentHashMap<>();
    static final Apis APIS = new Apis(
            StateFiles.read(
                            REMOTE == null ? SHELL.home().resolve("deployment.json") : Path.of(REMOTE),
                            Deployment.class)
                    .orElseThrow(),
            Clock.systemUTC());

    static {
        ObjectMapper mapper = Json.strict(new ObjectMapper());
        RestAssured.config = RestAssured.config()
                .objectMapperConfig(new ObjectMapperConfig().jackson2ObjectMapperFactory((type, charset) -> mapper));
        RestAssured.enableLoggingOfRequestAndResponseIfValidationFails();
        org.awaitility.Awaitility.setDefaultTimeout(Duration.ofSeconds(90));
        org.awaitility.Awaitility.pollInSameThread();
    }

    private Stack() {}

    private static Shell start() {
        String kept = System.getProperty("vesper.home");
        Shell plain = kept == null ? Shell.inNewHome().stoppedAtExit() : new Shell(Path.of(kept), Map.of());
        Shell shell = plain.with(
                "VESPER_TRUSTED_ORIGINS", TrustedOrigin.urlFor(plain.home()).toString());
        shell.vesper("up").succeeded();
        return shell;
    }

    /** Skips the test unless the stack is local. */
    static Shell local() {
        assumeTrue(REMOTE == null, "the test needs a local stack");
        return SHELL;
    }

    /** Of {@code postgres}, {@code kafka} or {@code keycloak} in the local stack. */
    static String serverAddress(String server) {
        return ADDRESSES.computeIfAbsent(
                server,
                unused -> local().vesper("status", "--json")
                        .json()
                        .at("/servers/" + server + "/address")
                        .asText());
    }

    static RequestSpecification anonymous(Service service) {
        return given().baseUri(APIS.deployment().url(service).toString()).contentType("application/json");
    }

    static RequestSpecification bearing(String token, Service service) {
        return anonymous(service).header("Authorization", "Bearer " + token);
    }

    static RequestSpecification as(Credentials login, Service service) {
        return bearing(APIS.login(login).get(), service);
    }

    static RequestSpecification as(String role, Service service) {
        return as(APIS.deployment().login(role), service);
    }

    static RequestSpecification administrator() {
        return as(Role.NUMBER_ADMIN, Service.NUMBERING_ADMIN);
    }

    static String party(String role) {
        return APIS.deployment().login(role).party();
    }

    static void awaitTrustList(Service service) {
        long seq = APIS.trustList().seq();
        await().until(() -> APIS.hasTrustList(service, seq));
    }

    /** JSON with single quotes, and {@code %s} for each argument. */
    static ObjectNode json(String template, Object... arguments) {
        return Json.read(String.format(template.replace('\'', '"'), arguments), ObjectNode.class);
    }

    static <T> T body(ValidatableResponse response, Class<T> type) {
        return Json.read(response.extract().asString(), type);
    }
}
