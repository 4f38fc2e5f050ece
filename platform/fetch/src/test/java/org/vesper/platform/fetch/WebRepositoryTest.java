package org.vesper.platform.fetch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import org.bouncycastle.asn1.x500.X500Name;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.certificate.CertificateDraft;
import org.vesper.stir.crypto.Hash;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.passport.IntegrityDigest;
import org.vesper.testkit.loopback.LoopbackServer;

class WebRepositoryTest {
    private static final Instant START = Instant.parse("2027-01-01T00:00:00Z");

    @AutoClose
    private final LoopbackServer server = new LoopbackServer();

    @AutoClose
    private final GuardedClient client = new GuardedClient(FetchRules.trusting(List.of(server.url(""))));

    private volatile Instant now = START;
    private final WebRepository repository = waiting(Duration.ofSeconds(20));

    private WebRepository waiting(Duration time) {
        return new WebRepository(
                client,
                new WebRepository.Limits(time, 64 << 10, 1 << 20),
                ((InstantSource) () -> now).withZone(ZoneOffset.UTC));
    }

    private static Certificate certificate(Duration life) {
        SoftwareKey key = SoftwareKey.generate();
        return CertificateDraft.authority(new X500Name("CN=Test"), key.publicKey(), 0, START, START.plus(life))
                .selfSign(key);
    }

    @Test
    void takesPemOrDerWhateverTheTypeAndCachesTheWholeChainByWholeUrl() {
        List<Certificate> chain = List.of(certificate(Duration.ofDays(1)), certificate(Duration.ofDays(1)));
        String pem = server.serve("/a/cert.pem", Bytes.utf8(Certificate.pem(chain)));
        String der = server.serve("/b/cert.pem", chain.get(1).der());
        for (int call = 0; call < 2; call++) {
            assertThat(repository.chain(pem).join()).isEqualTo(chain);
            assertThat(repository.chain(der).join()).containsExactly(chain.get(1));
        }
        assertThat(server.hits("/a/cert.pem")).isOne();
    }

    @Test
    void aCertificateIsNotKeptPastItsEnd() {
        String url =
                server.serve("/cert.pem", certificate(Duration.ofMinutes(5)).der());
        repository.chain(url).join();
        Certificate renewed = certificate(Duration.ofDays(1));
        server.serve("/cert.pem", renewed.der());
        now = START.plusSeconds(301);
        assertThat(repository.chain(url).join()).containsExactly(renewed);
    }

    @Test
    void aFailureIsRememberedBriefly() {
        String url = server.serve("/cert.pem", Bytes.utf8("<html>"));
        assertThatThrownBy(() -> repository.chain(url).join()).hasMessageContaining("not an X.509 certificate");
        server.serve("/cert.pem", certificate(Duration.ofDays(1)).der());
        assertThatThrownBy(() -> repository.chain(url).join()).hasMessageContaining("not an X.509 certificate");
        now = START.plusSeconds(11);
        assertThat(repository.chain(url).join()).hasSize(1);
    }

    @Test
    void aSlowRepositoryIsAskedOnceAndDelaysNoOther() {
        CountDownLatch release = new CountDownLatch(1);
        Bytes body = certificate(Duration.ofDays(1)).der();
        String slow = server.stall("/slow.pem", release, body);
        List<CompletableFuture<List<Certificate>>> waiting =
                IntStream.range(0, 200).mapToObj(call -> repository.chain(slow)).toList();

        assertThat(repository.chain(server.serve("/quick.pem", body)).join()).hasSize(1);
        assertThat(waiting).noneMatch(CompletableFuture::isDone);
        release.countDown();
        assertThat(waiting).allSatisfy(call -> assertThat(call.join()).hasSize(1));
        assertThat(server.hits("/slow.pem")).isOne();
    }

    @Test
    void aFetchThatACallGaveUpOnIsFinishedForLaterCalls() {
        WebRepository impatient = waiting(Duration.ofMillis(20));
        CountDownLatch release = new CountDownLatch(1);
        Certificate certificate = certificate(Duration.ofDays(1));
        String url = server.stall("/slow.pem", release, certificate.der());

        assertThatThrownBy(() -> impatient.chain(url).join()).hasMessageContaining("no answer within 20 ms");
        release.countDown();

        await().untilAsserted(() -> assertThat(impatient.chain(url)).isCompletedWithValue(List.of(certificate)));
        assertThat(server.hits("/slow.pem")).isOne();
    }

    @Test
    void aChainOutlastsItsRepositoryUntilTheCertificateEnds() {
        Certificate certificate = certificate(Duration.ofDays(30));
        String url = server.serve("/cert.pem", certificate.der());
        repository.chain(url).join();

        server.on("/cert.pem", exchange -> exchange.sendResponseHeaders(503, -1));
        now = START.plus(Duration.ofDays(2));
        assertThat(repository.chain(url).join()).containsExactly(certificate);

        server.serve("/cert.pem", Bytes.utf8("<html>Down for maintenance"));
        now = certificate.notAfter().minusSeconds(1);
        assertThat(repository.chain(url).join()).containsExactly(certificate);

        now = certificate.notAfter().plusSeconds(1);
        assertThatThrownBy(() -> repository.chain(url).join()).hasMessageContaining("not an X.509 certificate");
    }

    @ParameterizedTest
    @ValueSource(ints = {404, 410})
    void aChainThatItsRepositoryHasWithdrawnIsNotKept(int status) {
        String url = server.serve("/cert.pem", certificate(Duration.ofDays(30)).der());
        repository.chain(url).join();

        server.on("/cert.pem", exchange -> exchange.sendResponseHeaders(status, -1));
        now = START.plus(Duration.ofHours(2));

        assertThatThrownBy(() -> repository.chain(url).join()).hasMessageContaining("answered " + status);
    }

    @Test
    void contentIsCachedForItsDigest() {
        Bytes first = Bytes.utf8("first logo");
        Bytes second = Bytes.utf8("second logo");
        String url = server.serve("/logo.png", first);
        assertThat(repository
                        .content(url, IntegrityDigest.of(Hash.SHA_256, first))
                        .join())
                .isEqualTo(first);
        server.serve("/logo.png", second);
        now = START.plusSeconds(3600);
        assertThat(repository
                        .content(url, IntegrityDigest.of(Hash.SHA_256, first))
                        .join())
                .isEqualTo(first);
        assertThat(repository
                        .content(url, IntegrityDigest.of(Hash.SHA_256, second))
                        .join())
                .isEqualTo(second);
    }
}
