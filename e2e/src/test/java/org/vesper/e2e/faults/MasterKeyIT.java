package org.vesper.e2e.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.equalTo;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.vesper.bootstrap.Service;
import org.vesper.e2e.participants.Customer;
import org.vesper.e2e.participants.Switch;
import org.vesper.e2e.stack.OwnDatabase;
import org.vesper.e2e.stack.OwnService;
import org.vesper.e2e.stack.Stack;
import org.vesper.stir.encoding.Bytes;

/** Replaces the master key of two signers as the manual says. It takes minutes, so {@code .ci/faults} runs it. */
@Tag("long")
class MasterKeyIT {
    private static final Switch CARRIER = Switch.ofTheStack();
    private static final String KEY = "vesper.master-key";
    private static final String FORMER_KEY = "vesper.former-master-key";

    private final OwnDatabase database = new OwnDatabase();
    private final String oldKey = database.masterKey.base64();
    private final String newKey = Bytes.random(32).base64();

    @Test
    @Timeout(value = 10, unit = TimeUnit.MINUTES)
    void callsGoOnAndOnlyTheNewKeyOpensTheDatabaseAfterwards() {
        Customer early = Customer.enrol();
        Customer late = Customer.enrol();
        try (OwnService first = signer().ready();
                OwnService second = signer().ready()) {
            String persona = certify(first, early);

            restart(first.with(KEY, newKey).with(FORMER_KEY, oldKey));
            certify(first, late);
            await().untilAsserted(() -> assertSigns(second, late));
            restart(second.with(KEY, newKey).with(FORMER_KEY, oldKey));
            await().atMost(Duration.ofMinutes(6))
                    .pollInterval(Duration.ofSeconds(1))
                    .until(() -> {
                        assertSigns(first, early);
                        assertSigns(second, late);
                        return first.metric("vesper_master_key_replacing")
                                        + second.metric("vesper_master_key_replacing")
                                == 0;
                    });
            assertThat(first.log()).contains("The former master key is no longer needed");

            try (OwnService third = signer().with(KEY, newKey).ready()) {
                assertSigns(third, late);
                third.as(early.credentials())
                        .post("/v1/personas/{id}/renewal", persona)
                        .then()
                        .statusCode(200);
                assertSigns(third, early);
            }
            assertThat(signer().failToStart()).contains("The master key does not open the secrets");
        }
    }

    private OwnService signer() {
        return new OwnService(Service.AUTH_SERVICE)
                .with(database.settings())
                .with("vesper.trusted-origins", Stack.APIS.deployment().url(Service.CA));
    }

    private static void restart(OwnService replica) {
        replica.close();
        replica.ready();
    }

    private static String certify(OwnService replica, Customer customer) {
        return replica.as(customer.credentials())
                .body(customer.persona(null))
                .post("/v1/personas")
                .then()
                .statusCode(201)
                .extract()
                .path("id");
    }

    private static void assertSigns(OwnService replica, Customer customer) {
        ObjectNode call = Switch.call(customer.number(), Switch.CALLEE);
        List<String> identities = replica.as(CARRIER.credentials())
                .body(call)
                .post("/v1/sign")
                .then()
                .statusCode(200)
                .extract()
                .path("identities");
        CARRIER.verify(call, identities).body("verified", equalTo(true));
    }
}
