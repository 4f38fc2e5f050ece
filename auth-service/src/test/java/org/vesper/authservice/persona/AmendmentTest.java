package org.vesper.authservice.persona;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.vesper.testkit.calls.TestSwitch.BANK;
import static org.vesper.testkit.calls.TestSwitch.CLINIC;
import static org.vesper.testkit.calls.TestSwitch.SHOP;
import static org.vesper.testkit.calls.TestSwitch.call;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.vesper.authservice.Customer;
import org.vesper.authservice.TestPersona;
import org.vesper.platform.store.RateLimits;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.number.NumberRange;
import org.vesper.testkit.calls.TestSwitch;

@QuarkusTest
class AmendmentTest extends RenewalFixture {
    @Inject
    RateLimits buckets;

    @Test
    void theCarriersChangeWhileEveryOtherServiceIsDown() {
        TestPersona bank = persona(BANK);
        TestSwitch next = TestSwitch.ofNewCarrier(world);
        respOrg.goDown();
        acme.goDown();

        bank.askToAmend(bank.owner().personaFor(next)).statusCode(200).body("switches", equalTo(List.of(next.party())));

        carrier.askToSign(call).statusCode(422);
        assertThat(verify(call, next.sign(call)).verified()).isTrue();
    }

    @Test
    void numbersAndClaimsChangeAndTheRenewalKeepsTheChange() {
        Customer customer = enrol(new NumberRange(BANK, 2));
        TestPersona bank = customer.create(customer.personaFor(carrier));

        bank.askToAmend(vettedPersona(customer, named("Harbor Bank"))
                        .set("numbers", Json.tree(List.of(NumberRange.single(BANK)))))
                .statusCode(200);
        pass(UNTIL_DUE);

        assertThat(issuedTo(bank)).hasSize(3);
        assertThat(vettedName(signAndVerify(call))).isEqualTo("Harbor Bank");
        carrier.askToSign(call("12025550102", CLINIC)).statusCode(422);
    }

    @Test
    void anAmendmentThatIsRefusedChangesNothing() {
        TestPersona bank = persona(BANK, named("Harbor Bank"));
        ObjectNode request = bank.owner().personaFor(carrier);

        bank.askToAmend(request.deepCopy().set("numbers", Json.tree(List.of(NumberRange.single(SHOP)))))
                .statusCode(422);
        bank.askToAmend(request.deepCopy().set("switches", Json.tree(List.of("x".repeat(201)))))
                .statusCode(400);
        new TestPersona(enrol(SHOP), bank.id()).askToAmend(request).statusCode(404);

        assertThat(vettedName(signAndVerify(call))).isEqualTo("Harbor Bank");
    }

    @Test
    void aRenewalThatIsUnderWayDoesNotUndoAnAmendment() {
        TestPersona bank = persona(BANK);
        acme.holdOrders();
        world.pass(UNTIL_DUE);
        await().until(() -> acme.ordersPlaced() == 2);

        bank.askToAmend(bank.owner().personaFor(TestSwitch.ofNewCarrier(world))).statusCode(200);
        acme.releaseOrders();
        awaitRenewals();

        carrier.askToSign(call).statusCode(422);
        assertThat(bank.certificate()).isNotEqualTo(issuedTo(bank).get(0));
    }

    @Test
    void anEntityThatHasUsedUpItsOrdersStillGetsItsRenewalsAndHarmsNoOther() {
        TestPersona bank = persona(BANK);
        IntStream.range(1, PersonaLimits.ORDERS.count())
                .forEach(n -> buckets.take(PersonaLimits.ORDERS, bank.owner().id()));

        bank.askToRenew().statusCode(429);
        bank.owner().askFor(bank.owner().personaFor(carrier)).statusCode(429);
        persona(SHOP);
        acme.announceRevocation(bank.certificate());
        awaitRenewals();

        assertThat(issuedTo(bank)).hasSize(2);
    }

    @Test
    void anEntityHasAThousandPersonasAtMost() {
        Customer bank = enrol(BANK);
        // Rows that no replica loads, since their revisions are below any that it has seen.
        world.database()
                .query(
                        "insert into persona (id, entity, created_at, revision, sealed, attempts) select 'filler-' || n, '%s', now(), -n, '', 0 from generate_series(2, %s) n"
                                .formatted(bank.id(), PersonaLimits.PERSONAS));
        try {
            bank.create(bank.personaFor(carrier));
            bank.askFor(bank.personaFor(carrier)).statusCode(409).body("detail", containsString("1000 personas"));
        } finally {
            world.database().query("delete from persona where revision < 0");
        }
    }
}
