package org.vesper.verifyservice.call;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vesper.testkit.calls.TestSwitch.BANK;
import static org.vesper.testkit.calls.TestSwitch.CLINIC;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.ConfigProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vesper.platform.fetch.GuardedClient;
import org.vesper.platform.trust.FollowedTrust;
import org.vesper.platform.trust.TrustConfig;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.certificate.CrlDraft;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.verify.VerificationRequest;
import org.vesper.testkit.calls.CertificateHolder;
import org.vesper.testkit.calls.StubCa;
import org.vesper.testkit.service.TestSettings;
import org.vesper.verifyservice.VerifierFixture;

/** A verifier whose operator replaces its files while it runs. */
@QuarkusTest
class FollowedFilesTest extends VerifierFixture {
    private final MeterRegistry metrics = new SimpleMeterRegistry();

    @Inject
    FollowedTrust followed;

    @Inject
    GuardedClient client;

    private Verifiers verifiers(Map<String, ?> settings, Map<String, ?> trust) {
        return new Verifiers(
                TestSettings.read(VerifierConfig.class, settings),
                TestSettings.read(TrustConfig.class, trust),
                Map::of,
                ConfigProvider.getConfig(),
                followed,
                client,
                metrics,
                world.clock());
    }

    private static String judgeAfterAPoll(Verifiers verifiers, CertificateHolder holder) {
        verifiers.followFiles();
        VerificationRequest call = VerificationRequest.of(BANK, CLINIC, List.of(holder.attesting(BANK, CLINIC)))
                .build();
        return Objects.toString(
                verifiers.current().verify(call).join().passports().get(0).reason(), "valid");
    }

    private static String rootsOf(StubCa ca) {
        return Certificate.pem(ca.anchors().roots());
    }

    /** A CRL in a file is believed, so any key may sign it. */
    private byte[] crl(Certificate issuer, Certificate... revoked) {
        List<CrlDraft.Entry> entries = Stream.of(revoked)
                .map(certificate -> new CrlDraft.Entry(certificate.serial(), world.now(), 1))
                .toList();
        return new CrlDraft(1, world.now(), world.now(), entries)
                .sign(issuer, SoftwareKey.generate())
                .toArray();
    }

    private double refusedFiles() {
        return metrics.get("vesper.trust.files.refused").gauge().value();
    }

    @Test
    void newRootsTakeEffectAndBadOnesDoNot(@TempDir Path folder) throws IOException {
        StubCa other = StubCa.unlisted(world);
        CertificateHolder ours = ca.carrier();
        Path roots = Files.writeString(folder.resolve("roots.pem"), rootsOf(ca));
        Verifiers verifiers = verifiers(Map.of("roots", roots), Map.of());
        assertThat(judgeAfterAPoll(verifiers, other.carrier())).isEqualTo("untrusted-certificate");

        Files.writeString(roots, "<html>Bad Gateway");
        assertThat(judgeAfterAPoll(verifiers, ours)).isEqualTo("valid");
        assertThat(refusedFiles()).isOne();

        Files.writeString(roots, rootsOf(other));
        assertThat(judgeAfterAPoll(verifiers, other.carrier())).isEqualTo("valid");
        assertThat(judgeAfterAPoll(verifiers, ours)).isEqualTo("untrusted-certificate");
        assertThat(refusedFiles()).isZero();
    }

    @Test
    void aNewCrlTakesEffectBesideRootsAndBesideATrustList(@TempDir Path folder) throws IOException {
        CertificateHolder holder = ca.carrier();
        Certificate issuer = holder.chain().get(1);
        Path roots = Files.writeString(folder.resolve("roots.pem"), rootsOf(ca));
        Path crl = Files.write(folder.resolve("list.crl"), crl(issuer));
        List<Verifiers> both = List.of(
                verifiers(Map.of("roots", roots, "crls", crl), Map.of()),
                verifiers(Map.of("crls", crl), Map.of("url", world.peers().url("/trust-list"))));
        assertThat(both)
                .extracting(verifiers -> judgeAfterAPoll(verifiers, holder))
                .containsOnly("valid");

        Files.write(crl, crl(issuer, holder.leaf()));

        assertThat(both)
                .extracting(verifiers -> judgeAfterAPoll(verifiers, holder))
                .containsOnly("certificate-revoked");
    }
}
