package org.vesper.platform.trustlist;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.nio.file.Path;
import java.security.cert.X509CRL;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Date;
import java.util.List;
import java.util.Set;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.cert.X509v2CRLBuilder;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vesper.platform.fetch.FetchRules;
import org.vesper.platform.fetch.GuardedClient;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.certificate.CertificateDraft;
import org.vesper.stir.crypto.SigningKey;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.trust.TrustList;
import org.vesper.testkit.loopback.LoopbackServer;

class TrustFollowerTest {
    private static final Instant NOW = Instant.parse("2027-01-01T00:00:00Z");

    @AutoClose
    private final LoopbackServer server = new LoopbackServer();

    @AutoClose
    private final GuardedClient client = new GuardedClient(FetchRules.trusting(List.of(server.url(""))));

    @TempDir
    Path state;

    private final SoftwareKey administrator = SoftwareKey.generate();
    private final SoftwareKey caKey = SoftwareKey.generate();
    private final Certificate root = CertificateDraft.authority(
                    new X500Name("CN=Root"), caKey.publicKey(), 0, NOW, NOW.plusSeconds(60))
            .selfSign(caKey);

    private TrustFollower start() {
        return new TrustFollower(
                server.url("/list"),
                List.of(administrator.publicKey()),
                client,
                state,
                Clock.fixed(NOW, ZoneOffset.UTC));
    }

    private void publishList(long seq, long life, SigningKey key, String... successions) {
        TrustList.Ca ca =
                new TrustList.Ca("ca", null, List.of(root), List.of(new TrustList.Crl(server.url("/crl"), root)));
        server.serve(
                "/list",
                Bytes.utf8(new TrustList(
                                seq,
                                0,
                                NOW.getEpochSecond() + life,
                                List.of(key.publicKey()),
                                List.of(ca),
                                List.of(),
                                List.of(),
                                List.of(),
                                Set.of())
                        .sign(key, List.of(successions))));
    }

    private void publishCrl(long age, BigInteger serial, SoftwareKey key) throws Exception {
        Date issued = Date.from(NOW.minusSeconds(age));
        server.serve(
                "/crl",
                Bytes.of(new X509v2CRLBuilder(root.subjectName(), issued)
                        .setNextUpdate(Date.from(NOW.plusSeconds(30)))
                        .addCRLEntry(serial, issued, 0)
                        .build(new JcaContentSignerBuilder("SHA256withECDSA")
                                .build(key.toJava().getPrivate()))
                        .getEncoded()));
    }

    @Test
    void keepsTheLastGoodListAgainstForgedOlderExpiredAndBrokenOnesAlsoAfterARestart() {
        TrustFollower follower = start();
        assertThat(follower.current()).isEmpty();
        publishList(5, 60, administrator);
        follower.refresh();
        TrustFollower.Trust good = follower.current().orElseThrow();

        for (Runnable bad : List.<Runnable>of(
                () -> publishList(6, 60, caKey),
                () -> publishList(4, 60, administrator),
                () -> publishList(6, 0, administrator),
                () -> server.serve("/list", Bytes.EMPTY))) {
            bad.run();
            assertThat(follower.refresh()).anyMatch(fault -> fault.startsWith("The trust list"));
            assertThat(follower.current().orElseThrow()).isSameAs(good);
            TrustFollower restarted = start();
            restarted.refresh();
            assertThat(restarted.current()).contains(good);
        }
    }

    @Test
    void followsTwoRolloversFromThePinnedKeyAndThenRefusesTheRetiredOnes() {
        SoftwareKey second = SoftwareKey.generate();
        SoftwareKey third = SoftwareKey.generate();
        publishList(
                1,
                60,
                third,
                TrustList.succession(administrator, second.publicKey()),
                TrustList.succession(second, third.publicKey()));
        start().refresh();

        TrustFollower restarted = start();
        publishList(2, 60, administrator);
        restarted.refresh();
        publishList(3, 60, caKey, TrustList.succession(administrator, caKey.publicKey()));
        restarted.refresh();
        assertThat(restarted.current().orElseThrow().list().seq()).isOne();
    }

    @Test
    void askingForTheListAloneFetchesACrlOnlyWhenItIsNewlyNamed() throws Exception {
        TrustFollower follower = start();
        publishList(1, 60, administrator);
        publishCrl(10, BigInteger.ONE, caKey);
        follower.refreshList();
        List<X509CRL> first = follower.current().orElseThrow().crls();

        publishList(2, 60, administrator);
        publishCrl(5, BigInteger.TWO, caKey);
        follower.refreshList();

        assertThat(follower.current().orElseThrow().list().seq()).isEqualTo(2);
        assertThat(follower.current().orElseThrow().crls()).hasSize(1).isEqualTo(first);
    }

    @Test
    void aCrlStaysInForceAgainstForgedAndOlderOnesAndWhenItIsOverdue() throws Exception {
        TrustFollower follower = start();
        publishList(1, 60, administrator);
        assertThat(follower.refresh()).singleElement().asString().contains("The CRL");
        assertThat(follower.current().orElseThrow().overdueCrls(NOW)).isOne();

        publishCrl(10, root.toJava().getSerialNumber(), caKey);
        assertThat(follower.refresh()).isEmpty();
        publishCrl(5, BigInteger.ONE, administrator);
        assertThat(follower.refresh()).singleElement().asString().contains("not signed by");
        publishCrl(20, BigInteger.ONE, caKey);
        assertThat(follower.refresh()).singleElement().asString().contains("older");

        TrustFollower.Trust restored = start().current().orElseThrow();
        assertThat(restored.anchors(List.of()).revocations().lists(root)).isTrue();
        assertThat(restored.overdueCrls(NOW)).isZero();
        assertThat(restored.overdueCrls(NOW.plusSeconds(31))).isOne();
    }
}
