package org.vesper.testkit.calls;

import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.matchesPattern;
import static org.hamcrest.Matchers.notNullValue;

import io.restassured.response.ValidatableResponse;

/** The errors of ATIS-1000082, which the signer and the verifier must give alike. */
public final class AtisErrors {
    private AtisErrors() {}

    public static void assertError(ValidatableResponse response, int status, String id) {
        response.statusCode(status)
                .contentType("application/json")
                .header("X-RequestID", notNullValue())
                .body("error", matchesPattern("(?s)(?!.*%[12]).+"))
                .body(
                        "requestError." + (id.startsWith("SVC") ? "service" : "policy") + "Exception.messageId",
                        equalTo(id));
    }

    /** Tries each fault that a request can have before its members are read. */
    public static void assertEachFaultHasItsError(TestSwitch carrier, String path) {
        assertError(carrier.request().post(path).then(), 400, "SVC4000");
        assertError(
                carrier.request()
                        .header("X-RequestID", "call-7")
                        .body("{}")
                        .post(path)
                        .then()
                        .header("X-RequestID", "call-7"),
                400,
                "SVC4001");
        assertError(carrier.request().accept("text/html").body("{}").post(path).then(), 406, "SVC4002");
        assertError(carrier.request().body("{}").post("/stir/v1/nothing").then(), 404, "SVC4003");
        assertError(
                carrier.request()
                        .contentType("text/plain")
                        .body("{}")
                        .post(path)
                        .then(),
                415,
                "SVC4004");
        assertError(carrier.request().body("{").post(path).then(), 400, "SVC4006");
        assertError(carrier.request().get(path).then(), 405, "POL4050");
        assertError(carrier.world().anonymous().body("{}").post(path).then(), 401, "POL4010");
    }
}
