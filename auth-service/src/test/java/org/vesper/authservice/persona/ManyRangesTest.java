package org.vesper.authservice.persona;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.nullValue;
import static org.vesper.testkit.calls.TestSwitch.BANK;
import static org.vesper.testkit.calls.TestSwitch.CLINIC;
import static org.vesper.testkit.calls.TestSwitch.call;

import io.quarkus.test.junit.QuarkusTest;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.vesper.authservice.Customer;
import org.vesper.authservice.TestPersona;
import org.vesper.stir.number.NumberRange;

/** Personas whose numbers do not fit one header. */
@QuarkusTest
class ManyRangesTest extends RenewalFixture {
    private static final long FIRST = 12025550100L;

    /** The hundred fictional numbers of each of some area codes. */
    private static NumberRange block(int area) {
        return new NumberRange(Long.toString(FIRST + area * 10_000_000L), 100);
    }

    /** Every other number of twenty blocks. */
    private static List<NumberRange> thousandRanges() {
        return IntStream.range(0, 1000)
                .mapToObj(n -> NumberRange.single(Long.toString(block(n / 50).low() + n % 50 * 2L)))
                .toList();
    }

    private TestPersona personaOf(List<NumberRange> numbers) {
        Customer customer = enrol(numbers);
        return customer.create(vettedPersona(customer, named("Harbor Bank")));
    }

    private void assertNamed(NumberRange numbers) {
        assertThat(vettedName(signAndVerify(call(numbers.start(), CLINIC)))).isEqualTo("Harbor Bank");
    }

    @Test
    void aThousandRangesGetFiveCertificatesAndAReleaseReplacesOne() {
        List<NumberRange> numbers = thousandRanges();
        TestPersona bank = personaOf(numbers);
        bank.show().body("numbers", hasSize(1000), "otherCertificates", hasSize(4));

        respOrg.release(bank.owner().id(), numbers.get(0));
        acme.announceRevocation(bank.certificate());
        awaitRenewals();
        ca.revoke(issuedTo(bank).get(0));

        assertThat(issuedTo(bank)).hasSize(6);
        Stream.of(1, 199, 200, 999).map(numbers::get).forEach(this::assertNamed);
        carrier.askToSign(call(numbers.get(0).start(), CLINIC)).statusCode(422);
    }

    @Test
    void releasesMaySplitARangeBeyondWhatOneCertificateHolds() {
        TestPersona bank =
                personaOf(IntStream.range(0, 21).mapToObj(ManyRangesTest::block).toList());
        thousandRanges().forEach(number -> respOrg.release(bank.owner().id(), number));

        acme.announceRevocation(bank.certificate());
        awaitRenewals();

        bank.show().body("numbers", hasSize(1001), "fault", nullValue());
        assertNamed(NumberRange.single(block(0).last()));
        assertNamed(block(20));
    }

    @Test
    void claimsThatWouldNotFitAreRefusedBeforeAnythingIsOrdered() {
        Customer customer = enrol(BANK);

        customer.askFor(vettedPersona(customer, named("x".repeat(12_000))))
                .statusCode(422)
                .body("field", equalTo("claimAgent"), "detail", containsString("too large"));

        assertThat(acme.ordersPlaced()).isZero();
    }
}
