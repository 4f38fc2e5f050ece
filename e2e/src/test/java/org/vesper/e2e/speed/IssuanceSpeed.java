package org.vesper.e2e.speed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vesper.e2e.speed.Figures.text;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.apache.hc.core5.ssl.SSLContexts;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.vesper.e2e.participants.Customer;
import org.vesper.e2e.stack.Concurrently;
import org.vesper.e2e.stack.OwnIssuer;
import org.vesper.e2e.stack.OwnLog;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.transparency.Sct;
import org.vesper.stir.trust.AuthorityToken;

/** Certificates a second, beside Pebble, with the CA, its log, their database and the clients on two cores. {@code .ci/speed} runs this. */
@SuppressWarnings("try") // The paused stack is only to be resumed.
@Timeout(value = 15, unit = TimeUnit.MINUTES)
class IssuanceSpeed {
    private static final int CLIENTS = 8;

    private interface Ordering {
        void once(int client) throws IOException;
    }

    @Test
    void ordering(@TempDir Path folder) throws Exception {

        try (Figures table = new Figures()) {
            double ours = ours();
            table.row("ACME issuance with two tokens and an SCT, durable", text("%.0f/s", ours), "50/s", ours >= 50);
            table.row("Pebble, with two names, no validation and nothing stored", text("%.0f/s", pebble(folder)));
        }
    }

    private static double ours() throws Exception {
        try (OwnLog log = new OwnLog(1);
                OwnIssuer ca = new OwnIssuer(1, log.id)) {
            log.first().atFullSpeed("256m");
            ca.first().atFullSpeed("512m");
            log.sequencing();
            // The limits are still counted for each order.
            ca.with("vesper.ca.hourly.duplicate-certificates", 1_000_000)
                    .with("vesper.ca.hourly.certificates-per-entity", 1_000_000)
                    .with("vesper.ca.hourly.orders-per-account", 1_000_000)
                    .start();

            List<AcmeRunner> accounts = new ArrayList<>();
            while (accounts.size() < CLIENTS) {
                accounts.add(new AcmeRunner(ca.url + "/acme/directory", SSLContext.getDefault()));
            }
            List<Ordering> orderings =
                    accounts.stream().map(IssuanceSpeed::entity).toList();
            try (AutoCloseable paused = Cores.pauseTheStack()) {
                return perSecond(accounts, 270, client -> orderings.get(client).once(client));
            }
        }
    }

    /** A token lasts an hour, so each entity fetches its two once. The CA checks them anew in each order. */
    private static Ordering entity(AcmeRunner account) {
        Customer customer = Customer.enrol();
        Customer.Vetting vetting = customer.vetName("Bank " + Bytes.random(6).hex());
        Map<String, String> tokens = Map.of(
                AuthorityToken.TN_AUTH_LIST, customer.rightToUse(account.key.publicKey()),
                AuthorityToken.CLAIM_CONSTRAINTS, Customer.constraintsToken(vetting, account.key.publicKey()));
        JsonNode identifiers = Json.tree(List.of(
                Map.of(
                        "type",
                        AuthorityToken.TN_AUTH_LIST,
                        "value",
                        Customer.scope(customer.number()).base64Url()),
                Map.of(
                        "type",
                        AuthorityToken.CLAIM_CONSTRAINTS,
                        "value",
                        vetting.constraints().base64Url())));
        return client -> assertThat(Sct.embeddedIn(
                        account.issue(identifiers, type -> "{\"tkauth\":\"" + tokens.get(type) + "\"}", List.of())))
                .hasSize(1);
    }

    /** Each client has its own, since Pebble 2.4 stops answering when it gets several orders at once. */
    private static double pebble(Path folder) throws Exception {
        List<Peer> servers = new ArrayList<>();
        try {
            List<AcmeRunner> accounts = new ArrayList<>();
            while (accounts.size() < CLIENTS) {
                servers.add(Peer.pebble(folder));
                KeyStore roots = KeyStore.getInstance("PKCS12");
                roots.load(null, null);
                roots.setCertificateEntry(
                        "pebble",
                        Certificate.fromPem(Files.readString(folder.resolve("tls.pem")))
                                .toJava());
                accounts.add(new AcmeRunner(
                        "https://127.0.0.1:" + servers.get(accounts.size()).port() + "/dir",
                        SSLContexts.custom().loadTrustMaterial(roots, null).build()));
            }
            return perSecond(accounts, 15, client -> orderTwoNames(accounts.get(client)));
        } finally {
            servers.forEach(Peer::close);
        }
    }

    private static void orderTwoNames(AcmeRunner account) throws IOException {
        List<String> names = Stream.generate(() -> Bytes.random(8).hex() + ".example")
                .limit(2)
                .toList();
        GeneralNames wanted = new GeneralNames(names.stream()
                .map(name -> new GeneralName(GeneralName.dNSName, name))
                .toArray(GeneralName[]::new));
        account.issue(
                Json.tree(names.stream()
                        .map(name -> Map.of("type", "dns", "value", name))
                        .toList()),
                type -> "{}",
                List.of(new Extension(Extension.subjectAlternativeName, false, wanted.getEncoded())));
    }

    /** Closes the accounts. */
    private static double perSecond(List<AcmeRunner> accounts, int warmUpSeconds, Ordering ordering) throws Exception {
        for (int warmed = 0; warmed < warmUpSeconds; warmed += 15) {
            System.out.println(text("warming up: %.0f/s", run(15, ordering)));
        }
        double rate = run(20, ordering);
        for (AcmeRunner account : accounts) {
            account.close();
        }
        return rate;
    }

    private static double run(int seconds, Ordering ordering) throws Exception {
        long start = System.nanoTime();
        List<Integer> counts = Concurrently.run(CLIENTS, client -> {
            int count = 0;
            try {
                for (; System.nanoTime() - start < TimeUnit.SECONDS.toNanos(seconds); count++) {
                    ordering.once(client);
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return count;
        });
        return counts.stream().mapToInt(Integer::intValue).sum() * 1e9 / (System.nanoTime() - start);
    }
}
