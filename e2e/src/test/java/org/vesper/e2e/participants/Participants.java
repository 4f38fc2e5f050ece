package org.vesper.e2e.participants;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.equalTo;
import static org.vesper.e2e.stack.Stack.administrator;
import static org.vesper.e2e.stack.Stack.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.LongStream;
import org.vesper.bootstrap.Registration;
import org.vesper.bootstrap.Service;
import org.vesper.e2e.stack.Stack;
import org.vesper.platform.client.Credentials;
import org.vesper.platform.client.Role;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.encoding.Bytes;

/** Further participants and numbers, so that tests do not disturb each other. */
public final class Participants {
    private static final Deque<String> FREE = new ArrayDeque<>();

    private Participants() {}

    public static String newId(String kind) {
        return kind + "-" + Bytes.random(4).hex();
    }

    /** No two carriers may have the same. */
    public static String newSpc() {
        return "%08X".formatted(new BigInteger(1, Bytes.random(4).toArray()));
    }

    /** Allocates the fictional hundred of an area code that nobody has, and gives its first number. */
    public static long newBlock(String respOrg) {
        for (int attempt = 0; attempt < 100; attempt++) {
            long start = Long.parseLong("1" + ThreadLocalRandom.current().nextInt(400, 1000) + "5550100");
            int status = administrator()
                    .body(json("{'respOrg':'%s','numbers':{'start':'+%s','count':100}}", respOrg, start))
                    .post("/v1/allocations")
                    .statusCode();
            if (status != 409) {
                assertThat(status).isEqualTo(201);
                return start;
            }
        }
        throw new IllegalStateException("no block is free");
    }

    /** An unassigned number of the stack's own RespOrg. */
    public static synchronized String newNumber() {
        if (FREE.isEmpty()) {
            long start = newBlock(Stack.party(Role.RESP_ORG));
            LongStream.range(start, start + 100).forEach(number -> FREE.add(Long.toString(number)));
        }
        return FREE.remove();
    }

    public static Credentials newCarrier() {
        return register(json("{'id':'%s','kind':'carrier','name':'Another Carrier'}", newId("carrier")));
    }

    public static Credentials newRespOrg() {
        return withKey(
                Service.RESP_ORG, json("{'id':'%s','kind':'resp-org','name':'Another RespOrg'}", newId("resporg")));
    }

    public static Credentials newClaimAgent() {
        return withKey(
                Service.CLAIM_AGENT,
                json("{'id':'%s','kind':'claim-agent','name':'Another Agent','claimTypes':['rcd']}", newId("agent")));
    }

    public static String newCa(Certificate root) {
        String id = newId("ca");
        administrator()
                .body(Registration.ofCa(id, "Another CA", null, List.of(root), List.of()))
                .post("/v1/participants")
                .then()
                .statusCode(201);
        Stack.awaitTrustList(Service.VERIFY_SERVICE);
        return id;
    }

    public static void suspend(String id) {
        administrator()
                .post("/v1/participants/{id}/suspension", id)
                .then()
                .statusCode(200)
                .body("standing", equalTo("suspended"));
    }

    private static Credentials withKey(Service host, ObjectNode registration) {
        Credentials credentials = register(
                registration.put("url", Stack.APIS.deployment().url(host).toString()));
        String key = Stack.as(credentials, host)
                .post("/v1/keys")
                .then()
                .statusCode(201)
                .extract()
                .asString();
        administrator()
                .body(key)
                .post("/v1/participants/{id}/keys", credentials.party())
                .then()
                .statusCode(200);
        return credentials;
    }

    private static Credentials register(ObjectNode registration) {
        administrator().body(registration).post("/v1/participants").then().statusCode(201);
        return Stack.body(
                administrator()
                        .post(
                                "/v1/participants/{id}/credentials",
                                registration.get("id").asText())
                        .then()
                        .statusCode(201),
                Credentials.class);
    }
}
