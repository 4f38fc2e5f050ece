package org.vesper.e2e.faults;

import static org.awaitility.Awaitility.await;

import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.vesper.e2e.participants.AcmeClient;
import org.vesper.e2e.participants.Customer;
import org.vesper.e2e.participants.OwnCa;
import org.vesper.e2e.stack.OwnIssuer;
import org.vesper.e2e.stack.OwnLog;
import org.vesper.e2e.stack.OwnService;
import org.vesper.e2e.stack.Relay;
import org.vesper.e2e.stack.Stack;
import org.vesper.platform.log.Misbehaviour;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.transparency.LogEntry;
import org.vesper.stir.transparency.Sct;

/** Two logs and two CAs under load, of which one at a time is killed. {@code .ci/faults} runs this. */
@Tag("long")
class KilledReplicasIT {
    private static final int KILLS = Integer.getInteger("vesper.kills", 20);

    private final Promises promises = new Promises();
    private final AtomicBoolean running = new AtomicBoolean(true);
    private final AtomicInteger failures = new AtomicInteger();
    private final Random random = new Random(1);

    @Test
    @Timeout(value = 20, unit = TimeUnit.MINUTES)
    void nothingIsLostAndNothingForks() throws Exception {
        Customer bank = Customer.enrol();
        ExecutorService load = Executors.newCachedThreadPool();
        try (OwnLog log = new OwnLog(2);
                OwnIssuer ca = new OwnIssuer(2, log.id);
                OwnCa other = new OwnCa();
                Relay logs = new Relay(
                        log.replicas.stream().map(replica -> replica.port).toList());
                Relay cas = new Relay(
                        ca.replicas.stream().map(replica -> replica.port).toList())) {
            log.url = logs.url();
            ca.url = cas.url();
            log.sequencing();
            ca.with("vesper.ca.hourly.duplicate-certificates", 1_000_000)
                    .with("vesper.ca.hourly.certificates-per-entity", 1_000_000)
                    .start();
            // Each request of this client has a connection of its own, so a nonce of one replica goes to the other.
            Runnable issue = () -> {
                AcmeClient client = new AcmeClient(ca.url);
                promises.certificate(client, client.issue(bank, null, SoftwareKey.generate()));
            };
            Runnable submit = () -> {
                Certificate precertificate = other.precertificate();
                promises.sct(
                        LogEntry.ofPrecertificate(precertificate, other.root),
                        Stack.body(log.submit(precertificate).statusCode(200), Sct.class));
                log.head();
            };
            issue.run();
            List<Future<?>> workers = Stream.of(issue, issue, submit, submit)
                    .<Future<?>>map(work -> load.submit(() -> repeat(work)))
                    .toList();

            for (int kill = 0; kill < KILLS; kill++) {
                int before = promises.certificates();
                await().until(() -> promises.certificates() > before + 2);
                Thread.sleep(random.nextInt(300));
                OwnService victim = (kill % 2 == 0 ? log.replicas : ca.replicas).get(kill / 2 % 2);
                victim.close();
                int atKill = promises.certificates();
                await().until(() -> promises.certificates() > atKill + 2);
                OwnService.start(victim);
            }
            running.set(false);
            for (Future<?> worker : workers) {
                worker.get();
            }

            promises.assertKeptBy(log.sequencing());
            promises.assertKeptBy(ca.start(), log, bank);
            System.out.printf(
                    "figure: %d kills; %d certificates and %d SCTs handed out, all kept; %d requests failed%n",
                    KILLS, promises.certificates(), promises.scts(), failures.get());
        } finally {
            running.set(false);
            load.shutdownNow();
        }
    }

    /** A request may fail while its replica dies. A log that contradicts itself ends the test. */
    private Void repeat(Runnable work) throws InterruptedException {
        while (running.get()) {
            try {
                work.run();
            } catch (Misbehaviour fork) {
                throw fork;
            } catch (Exception | AssertionError e) {
                failures.incrementAndGet();
            }
            // Leaves a starting replica some of the two cores.
            Thread.sleep(100);
        }
        return null;
    }
}
