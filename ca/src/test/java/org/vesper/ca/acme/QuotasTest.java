package org.vesper.ca.acme;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.notNullValue;
import static org.vesper.ca.AcmeClient.assertProblem;
import static org.vesper.stir.trust.AuthorityToken.TN_AUTH_LIST;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.ValidatableResponse;
import java.time.Duration;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.vesper.ca.AcmeClient;
import org.vesper.ca.CaAlone;
import org.vesper.ca.CaFixture;
import org.vesper.ca.Customer;
import org.vesper.ca.TestAuthority;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.trust.AuthorityToken;
import org.vesper.testkit.service.TestJson;

/** Each rate limit is reached at its count, and refills within an hour. */
@QuarkusTest
class QuotasTest extends CaFixture {
    @Test
    void anAccountThatKeepsFailingMustWait() {
        IntStream.range(0, 20)
                .forEach(i -> client.answer(client.order(bank.scope()), AuthorityToken.TN_AUTH_LIST, "junk"));

        assertProblem(
                client.place(bank.scope()).statusCode(429).header("Retry-After", notNullValue()),
                "rateLimited",
                "failed-challenges-per-account of 20");
        new AcmeClient().place(bank.scope()).statusCode(201);
        world.pass(Duration.ofMinutes(3));
        client.place(bank.scope()).statusCode(201);
    }

    @Test
    void anAddressGetsSoManyAccountsAnHourThatProveNothing() {
        Supplier<ValidatableResponse> another =
                () -> client.postWithKey(client.url("newAccount"), "{}", SoftwareKey.generate());
        // The test's own account is the first.
        IntStream.range(1, CaAlone.ACCOUNTS_PER_ADDRESS)
                .forEach(i -> another.get().statusCode(201));

        assertProblem(another.get().statusCode(429), "rateLimited", "accounts-per-address");
        client.postWithKey(client.url("newAccount"), "{}", client.key).statusCode(200);

        client.present(bank, "junk");
        another.get().statusCode(429);
        client.ready(bank);
        another.get().statusCode(201);
        world.pass(Duration.ofHours(1).minusSeconds(1));
        another.get().statusCode(429).header("Retry-After", "2");
        world.pass(Duration.ofSeconds(1));
        another.get().statusCode(201);
    }

    @Test
    void anAccountGetsSoManyOrdersBesideTheFirstThatReplacesACertificate() {
        Certificate leaf = certify(bank);
        IntStream.range(1, CaAlone.ORDERS_PER_ACCOUNT)
                .forEach(i -> client.place(bank.scope()).statusCode(201));

        assertProblem(client.place(bank.scope()), "rateLimited", "orders-per-account");
        JsonNode replacement = TestJson.body(client.replace(leaf, bank.scope()).statusCode(201), JsonNode.class);

        client.answer(replacement, TN_AUTH_LIST, "junk");
        assertProblem(client.replace(leaf, bank.scope()), "rateLimited", "orders-per-account");
        new AcmeClient().place(bank.scope()).statusCode(201);
    }

    @Test
    void anEntityGetsSoManyCertificatesForOneScopeAndItsOrderStaysReady() {
        IntStream.range(0, CaAlone.DUPLICATE_CERTIFICATES).forEach(i -> certify(bank));
        AcmeClient other = new AcmeClient();
        JsonNode order = other.ready(bank);

        assertProblem(other.finish(order, SoftwareKey.generate().toJava()), "rateLimited", "duplicate-certificates");
        assertThat(other.issue(enrol(), SoftwareKey.generate())).hasSize(2);

        world.pass(Duration.ofHours(1).dividedBy(CaAlone.DUPLICATE_CERTIFICATES));
        assertThat(other.collect(order, SoftwareKey.generate())).hasSize(2);
    }

    @Test
    void anEntityUsesUpItsOwnAllowanceAndNobodyElsesAtTheSameAddress() {
        Supplier<Customer> persona = () -> new Customer(respOrg, bank.id(), enrol().numbers());
        assertThat(CaAlone.CERTIFICATES_PER_ENTITY).isGreaterThan(CaAlone.ACCOUNTS_PER_ADDRESS);
        IntStream.range(0, CaAlone.CERTIFICATES_PER_ENTITY)
                .forEach(i -> new AcmeClient().issue(persona.get(), SoftwareKey.generate()));
        assertProblem(
                client.finish(
                        client.ready(persona.get()), SoftwareKey.generate().toJava()),
                "rateLimited",
                "certificates-per-entity");

        assertThat(new AcmeClient().issue(enrol(), SoftwareKey.generate())).hasSize(2);
        NumberRange elsewhere = world.newBlock();
        Customer namesake = new Customer(TestAuthority.respOrg(world, elsewhere), bank.id(), elsewhere);
        assertThat(client.issue(namesake, SoftwareKey.generate())).hasSize(2);
    }
}
