package org.vesper.e2e.speed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.equalTo;
import static org.vesper.e2e.participants.Switch.CALLEE;
import static org.vesper.e2e.participants.Switch.call;
import static org.vesper.e2e.speed.Figures.report;
import static org.vesper.e2e.stack.Stack.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.bouncycastle.asn1.x500.X500Name;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.vesper.bootstrap.Service;
import org.vesper.e2e.participants.Customer;
import org.vesper.e2e.participants.Imports;
import org.vesper.e2e.participants.OwnCa;
import org.vesper.e2e.participants.Participants;
import org.vesper.e2e.participants.Switch;
import org.vesper.e2e.participants.Withdrawals;
import org.vesper.e2e.stack.Stack;
import org.vesper.e2e.transparency.Monitoring;
import org.vesper.platform.client.ApiClient;
import org.vesper.platform.client.Credentials;
import org.vesper.platform.client.Role;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.crypto.VerifyingKey;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.trust.AuthorityToken;

/** The figures in the manual, each held to its target. {@code .ci/benchmark} runs this; {@code mvn verify} does not. */
@TestMethodOrder(MethodOrderer.MethodName.class)
@Timeout(value = 30, unit = TimeUnit.MINUTES)
class Benchmarks {
    private static final int SAMPLES = 1500;
    private static final VerifyingKey ACCOUNT = SoftwareKey.generate().publicKey();

    /** One RespOrg with this many single numbers, each of an entity of its own, imported in a shuffled order. */
    private record Book(Credentials respOrg, long start, int size, double importSeconds) {
        // The fictional numbers are too few, so these are under the country code 999, which is not assigned.
        static Book imported(int size, Path folder) throws IOException {
            Credentials respOrg = Participants.newRespOrg();
            long start = 999_000_000_000_000L + ThreadLocalRandom.current().nextLong(99_999) * 10_000_000;
            Stack.administrator()
                    .body(json("{'respOrg':'%s','numbers':{'start':'%s','count':%s}}", respOrg.party(), start, size))
                    .post("/v1/allocations")
                    .then()
                    .statusCode(201);
            List<Integer> order = IntStream.range(0, size).boxed().collect(Collectors.toList());
            Collections.shuffle(order, new Random(1));
            Path file = folder.resolve(size + ".csv");
            Files.writeString(
                    file,
                    order.stream()
                            .map(i -> "+" + (start + i) + ",c-" + i + ",Customer " + i)
                            .collect(Collectors.joining("\n", "number,reference,name\n", "\n")));
            // Sent as the command sends it. REST Assured prints each body for its log, which would be timed too.
            ApiClient api = Stack.APIS.as(respOrg, Service.RESP_ORG);
            long sent = System.nanoTime();
            String id =
                    api.upload("/v1/imports", file, JsonNode.class).get("id").asText();
            assertThat(Imports.outcome(respOrg, id).get("assignments").asInt()).isEqualTo(size);
            double seconds = (System.nanoTime() - sent) / 1e9;
            double behind = seconds(() -> await().atMost(Duration.ofMinutes(15))
                    .pollInterval(Duration.ofSeconds(1))
                    .until(() -> Stack.administrator()
                                    .get("/v1/ties/" + (start + size - 1))
                                    .statusCode()
                            == 200));
            report(
                    "import of %,d rows: %.1f s; all assignments at the administrator %.0f s later",
                    size, seconds, behind);
            return new Book(respOrg, start, size, seconds);
        }

        double lookupMillis() {
            ApiClient api = Stack.APIS.as(respOrg, Service.RESP_ORG);
            return medianMillis(i -> assertThat(api.get(
                                    "/v1/assignments?number="
                                            + (start
                                                    + ThreadLocalRandom.current()
                                                            .nextInt(size)),
                                    JsonNode.class)
                            .get("items"))
                    .hasSize(1));
        }

        double tokenMillis() {
            List<Customer> holders = ThreadLocalRandom.current()
                    .ints(20, 0, size)
                    .distinct()
                    .mapToObj(this::holderAt)
                    .toList();
            return medianMillis(i -> {
                Customer holder = holders.get((int) (i % holders.size()));
                Stack.APIS
                        .open(Service.RESP_ORG)
                        .as(holder::grant)
                        .post(
                                "/at/account/" + holder.id() + "/token",
                                AuthorityToken.Atc.of(
                                        AuthorityToken.TN_AUTH_LIST, Customer.scope(holder.number()), ACCOUNT));
            });
        }

        private Customer holderAt(int place) {
            String id = Stack.as(respOrg, Service.RESP_ORG)
                    .get("/v1/assignments?number=" + (start + place))
                    .path("items[0].entity");
            Credentials credentials = Stack.body(
                    Stack.as(respOrg, Service.NUMBERING_ADMIN)
                            .post("/v1/entities/{id}/credentials", id)
                            .then()
                            .statusCode(201),
                    Credentials.class);
            return new Customer(
                    credentials,
                    respOrg.party(),
                    Long.toString(start + place),
                    Customer.grant(credentials, Service.RESP_ORG, id));
        }
    }

    private static double seconds(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e9;
    }

    /** The first third warms up, and is not counted. */
    private static double medianMillis(LongConsumer request) {
        double[] times = LongStream.range(0, SAMPLES)
                .mapToDouble(i -> 1000 * seconds(() -> request.accept(i)))
                .toArray();
        return Arrays.stream(times, SAMPLES / 3, SAMPLES).sorted().toArray()[SAMPLES / 3];
    }

    @Test
    void fromARogueCertificateToItsDispute() {
        Bytes scope = Customer.scope(Customer.enrol().number());
        try (OwnCa rogue = new OwnCa()) {
            double worst = IntStream.range(0, 10)
                    .mapToDouble(i -> seconds(() -> Monitoring.awaitDispute(
                            Monitoring.idOf(rogue.log(new X500Name("CN=Impostor"), scope)), "wrong-holder")))
                    .max()
                    .orElseThrow();
            report("a rogue certificate is in dispute after %.1f s, the worst of 10 (target 10)", worst);
            assertThat(worst).isLessThan(10);
        }
    }

    @Test
    void fromTheReleaseOfACertificatesOnlyNumberToItsRevocation() {
        double worst = IntStream.range(0, 10)
                .mapToDouble(round -> secondsToRevoke(Customer.signing(), () -> {}))
                .max()
                .orElseThrow();
        report("release of a certificate's only number: revoked at the verifier after %.1f s, the worst of 10", worst);
        assertThat(worst).isLessThan(5);
    }

    @Test
    void fromTheReleaseOfOneOfTwoNumbersToTheRevocation() {
        List<Boolean> bystanderCalls = new ArrayList<>();
        double worst = 0;
        for (int round = 0; round < 10; round++) {
            Customer customer = Customer.enrol();
            String kept = Participants.newNumber();
            Stack.as(Role.RESP_ORG, Service.RESP_ORG)
                    .body(json("{'entity':'%s','numbers':{'start':'%s'}}", customer.id(), kept))
                    .post("/v1/assignments")
                    .then()
                    .statusCode(201);
            customer.create(customer.persona(null)
                            .setAll(json("{'numbers':[{'start':'%s'},{'start':'%s'}]}", customer.number(), kept)))
                    .statusCode(201);
            worst = Math.max(worst, secondsToRevoke(customer, () -> bystanderCalls.add(verifies(kept))));
        }
        report(
                "release of one of two numbers: revoked at the verifier after %.1f s, the worst of 10; %d of %d calls of the other failed",
                worst, Collections.frequency(bystanderCalls, false), bystanderCalls.size());
        assertThat(worst).isLessThan(10);
        assertThat(bystanderCalls).containsOnly(true);
    }

    private static double secondsToRevoke(Customer customer, Runnable meanwhile) {
        Switch carrier = Switch.ofTheStack();
        List<String> signed = carrier.sign(call(customer.number(), CALLEE));
        return seconds(() -> {
            Withdrawals.release(Stack.APIS.deployment().credentials(Role.RESP_ORG), customer.number())
                    .statusCode(201);
            await().untilAsserted(() -> {
                meanwhile.run();
                carrier.verify(call(customer.number(), CALLEE), signed)
                        .body("passports[0].reason", equalTo("certificate-revoked"));
            });
        });
    }

    private static boolean verifies(String number) {
        Switch carrier = Switch.ofTheStack();
        List<String> identities =
                carrier.askToSign(call(number, CALLEE)).extract().path("identities");
        return identities != null
                && carrier.verify(call(number, CALLEE), identities).extract().<Boolean>path("verified");
    }

    @Test
    void importsLookupsAndTokensAsTheBooksGrow(@TempDir Path folder) throws IOException {
        Book small = Book.imported(1000, folder);
        small.lookupMillis();
        small.tokenMillis();
        double[] among1000 = {small.lookupMillis(), small.tokenMillis()};
        Book medium = Book.imported(100_000, folder);
        Book large = Book.imported(1_000_000, folder);
        double[] amongAMillion = {large.lookupMillis(), large.tokenMillis()};

        report("a million rows take %.1f times as long as 100,000", large.importSeconds() / medium.importSeconds());
        report("median lookup: %.2f ms among 1,000, %.2f ms among 1,000,000", among1000[0], amongAMillion[0]);
        report("median token: %.2f ms among 1,000, %.2f ms among 1,000,000", among1000[1], amongAMillion[1]);
        assertThat(large.importSeconds()).isLessThan(120).isLessThan(12 * medium.importSeconds());
        assertThat(amongAMillion[0]).isLessThan(2 * among1000[0]);
        assertThat(amongAMillion[1]).isLessThan(2 * among1000[1]);
    }
}
