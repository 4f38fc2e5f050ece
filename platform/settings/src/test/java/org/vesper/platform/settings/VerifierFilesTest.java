package org.vesper.platform.settings;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.vesper.platform.settings.RootsFileFuzzer.KEY;
import static org.vesper.platform.settings.RootsFileFuzzer.NOW;
import static org.vesper.platform.settings.RootsFileFuzzer.ROOT;
import static org.vesper.platform.settings.RootsFileFuzzer.claims;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.bouncycastle.asn1.x500.X500Name;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.certificate.CertificateDraft;
import org.vesper.stir.certificate.CrlDraft;
import org.vesper.stir.certificate.TnAuthList;
import org.vesper.stir.encoding.UnreadableException;
import org.vesper.stir.verify.TrustAnchors;

class VerifierFilesTest {
    private static final Certificate LEAF = CertificateDraft.signer(
                    new X500Name("CN=SHAKEN 123A"),
                    KEY.publicKey(),
                    TnAuthList.ofSpc("123A").der(),
                    NOW,
                    NOW)
            .sign(ROOT, KEY);

    @TempDir
    Path folder;

    private Path roots(String content) throws IOException {
        return Files.writeString(folder.resolve("roots"), content);
    }

    private Path crl(CrlDraft.Entry... entries) throws IOException {
        return Files.write(
                folder.resolve("crl"),
                new CrlDraft(1, NOW, NOW, List.of(entries)).sign(ROOT, KEY).toArray());
    }

    private static VerifierFiles files(Path roots, Path... crls) {
        return new VerifierFiles(Optional.of(roots), Optional.empty(), List.of(crls));
    }

    private static TrustAnchors anchors(VerifierFiles files) {
        return files.anchors().orElseThrow();
    }

    @ParameterizedTest
    @MethodSource("org.vesper.platform.settings.RootsFileFuzzer#seeds")
    void rootsAreReadAsPemOrAsTheNationalList(String content) throws IOException {
        for (Charset charset : List.of(UTF_8, UTF_16)) {
            VerifierFiles files = files(Files.writeString(folder.resolve("roots"), content, charset));

            assertThat(anchors(files).roots()).containsExactly(ROOT);
            assertThat(files.warnings(NOW)).isEmpty();
        }
    }

    @Test
    void entriesThatCannotBeRootsArePassedOverAndCounted() throws IOException {
        VerifierFiles files =
                files(roots(claims("to follow", LEAF.pem(), ROOT.pem()).toString()));

        assertThat(anchors(files).roots()).containsExactly(ROOT);
        assertThat(files.warnings(NOW)).singleElement().asString().contains("passed over 2");
    }

    @Test
    void aLateListStaysInForceWithAWarning() throws IOException {
        VerifierFiles files = files(roots(claims(ROOT.pem()).toString()));

        assertThat(anchors(files).expires()).isEqualTo(Instant.MAX);
        assertThat(files.warnings(NOW.plusSeconds(1)))
                .singleElement()
                .asString()
                .contains("expired at " + NOW);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                                          | it is empty
            {"status":"error","message":"Token expired"} | Token expired
            <html>Bad Gateway                           | with JSON or a JWS
            {"roots":[]}                                | neither a JWS in caList nor an array trustList
            {"trustList":["none"]}                      | no CA certificate
            eyJhbGciOiJFUzI1NiJ9.eyJ0cnVzdExpc3Qi       | not a JWS
            """)
    void aBadFileIsRefusedWithItsNameAndTheCause(String content, String cause) throws IOException {
        Path file = roots(content);

        assertThatThrownBy(() -> files(file))
                .isInstanceOf(UnreadableException.class)
                .hasMessageContainingAll(file.toString(), cause);
    }

    @Test
    void onlyNewContentCountsAsAChange() throws IOException {
        Path file = roots(ROOT.pem());
        FileTime written = Files.getLastModifiedTime(file);
        VerifierFiles files = files(file);
        assertThat(files.refresh()).isEmpty();

        Files.setLastModifiedTime(roots(LEAF.pem()), written);

        assertThat(files.refresh()).containsExactly(file);
        assertThat(anchors(files).roots()).containsExactly(LEAF);
        assertThat(files.refresh()).isEmpty();
    }

    @Test
    void aBadFileKeepsItsLastContentAndHoldsUpNoOther() throws IOException {
        VerifierFiles files = files(roots(ROOT.pem()), crl());

        Path roots = roots(ROOT.pem().substring(0, 100));
        Path crl = crl(new CrlDraft.Entry(LEAF.serial(), NOW, 1));
        assertThat(files.refresh()).containsExactly(crl);
        assertThat(files.warnings(NOW)).singleElement().asString().contains(roots.toString(), "cut short", "last good");
        assertThat(anchors(files).roots()).containsExactly(ROOT);

        roots(ROOT.pem());
        Files.delete(crl);
        assertThat(files.refresh()).isEmpty();
        assertThat(files.warnings(NOW)).singleElement().asString().contains(crl + ": no such file");
        assertThat(anchors(files).revocations().lists(LEAF)).isTrue();
    }

    @Test
    void theRealStagingListAndItsCrlAreRead() {
        String data = System.getProperty("vesper.data", "");
        assumeFalse(data.isEmpty(), "vesper.data is not set");
        Path staging = Path.of(data, "sti-pa", "staging");

        VerifierFiles files = files(staging.resolve("ca-list.json"), staging.resolve("crl.pem"));

        assertThat(anchors(files).roots()).hasSize(22).anyMatch(anchors(files).revocations()::lists);
        assertThat(files.warnings(Instant.ofEpochSecond(1789150000)))
                .singleElement()
                .asString()
                .contains("passed over 5");
    }
}
