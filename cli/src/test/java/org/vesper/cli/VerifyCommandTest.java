package org.vesper.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.bouncycastle.asn1.DERSequence;
import org.bouncycastle.asn1.x500.X500Name;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.certificate.CertificateDraft;
import org.vesper.stir.certificate.TnAuthList;
import org.vesper.stir.constraint.VettedClaims;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.encoding.Der;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.sign.Assertion;
import org.vesper.stir.sign.CallSigner;
import org.vesper.stir.sign.CallToSign;
import org.vesper.stir.verify.VerificationRequest;
import org.vesper.testkit.loopback.SipPeer;

class VerifyCommandTest {
    private static final Instant NOW = Instant.parse("2027-01-01T00:00:00Z");
    private static final String X5U = "https://certs.example/carrier.pem";

    @TempDir
    Path folder;

    private Certificate leaf;
    private String identity;
    private String request;

    @BeforeEach
    void signACall() throws Exception {
        SoftwareKey rootKey = SoftwareKey.generate();
        SoftwareKey key = SoftwareKey.generate();
        Certificate root = CertificateDraft.authority(
                        new X500Name("CN=Root"), rootKey.publicKey(), 0, NOW, NOW.plusSeconds(600))
                .selfSign(rootKey);
        leaf = CertificateDraft.signer(
                        new X500Name("CN=SHAKEN 123A"),
                        key.publicKey(),
                        TnAuthList.ofSpc("123A").der(),
                        NOW,
                        NOW.plusSeconds(600))
                .sign(root, rootKey);
        identity = new CallSigner(
                        key, List.of(leaf), URI.create(X5U), VettedClaims.NONE, Clock.fixed(NOW, ZoneOffset.UTC))
                .sign(
                        CallToSign.between("12025550101", "12155550131")
                                .with(Json.object().put("crn", "a\u009b2J")),
                        new Assertion.Attesting("A", UUID.randomUUID()))
                .toString();
        request = Json.write(VerificationRequest.of("+12025550101", "+12155550131", List.of(identity))
                .build());
        Files.writeString(folder.resolve("roots.pem"), root.pem().replace("\n", "\r\n"), StandardCharsets.UTF_16);
        Files.writeString(
                folder.resolve("x5u.json"), Json.object().put(X5U, leaf.pem()).toString());
    }

    private Run verify(String input, String... options) throws IOException {
        return verify(
                input.getBytes(UTF_8),
                Stream.concat(Stream.of("--at", Long.toString(NOW.getEpochSecond())), Stream.of(options))
                        .toArray(String[]::new));
    }

    private Run verify(byte[] input, String... options) throws IOException {
        return Run.of(Stream.concat(
                        Stream.of(
                                "verify",
                                "--offline",
                                "--roots",
                                folder.resolve("roots.pem").toString(),
                                "--x5u-map",
                                folder.resolve("x5u.json").toString(),
                                Files.write(folder.resolve("input"), input).toString()),
                        Stream.of(options))
                .toArray(String[]::new));
    }

    private String invite(String orig) {
        return SipPeer.message("INVITE", "switch.example", orig, "12155550131", "Identity: " + identity);
    }

    /** A pcap file of raw IP, with a datagram every two minutes from the time of signing. */
    private static byte[] capture(String... messages) {
        ByteBuffer file = ByteBuffer.allocate(8192);
        file.put(HexFormat.of().parseHex("a1b2c3d40002000400000000000000000000ffff00000065"));
        for (int i = 0; i < messages.length; i++) {
            int length = 28 + messages[i].length();
            file.putInt((int) NOW.getEpochSecond() + 120 * i)
                    .putInt(0)
                    .putInt(length)
                    .putInt(length);
            file.put(HexFormat.of()
                    .parseHex("4500%04x0000000040110000c0000201c000020213c413c400000000".formatted(length)));
            file.put(messages[i].getBytes(UTF_8));
        }
        return Arrays.copyOf(file.array(), file.position());
    }

    @Test
    void takesRequestsInAnyLayoutAndPrintsAVerdictALine() throws IOException {
        String pretty = Json.read(request, JsonNode.class).toPrettyString();
        for (String two : List.of(
                request + "\n" + request,
                "\uFEFF" + request + "\r\n\r\n" + request + "\r\n",
                pretty + pretty,
                "[" + pretty + "," + pretty + "]")) {
            Run run = verify(two, "--json");
            assertThat(run.status()).as(run.err()).isZero();
            assertThat(run.out().lines()).hasSize(2).allMatch(line -> line.startsWith("{\"verified\":true"));
        }
    }

    @Test
    void takesABareHeaderAndSaysThatItAssumedTheNumbers() throws IOException {
        for (String header : List.of(
                identity,
                "Identity: " + identity.replace(";", "\r\n ;"),
                identity.substring(0, 60) + "\n" + identity.substring(60))) {
            Run run = verify(header);
            assertThat(run.status()).as(run.err()).isZero();
            assertThat(run.err()).contains("taken from the token");
        }
        assertThat(verify(identity, "--orig", "+12025550199").out()).contains("FAIL  it is for this caller");
    }

    @Test
    void takesASipMessageAndExplainsEachCheckUpToTheFault() throws IOException {
        String invite =
                "INVITE sip:+12155550131@b.example SIP/2.0\nFrom: <sip:+12025550101@a.example>;tag=1\nTo: <sip:+12155550131@b.example>\nIdentity: "
                        + identity + "\n\n";
        assertThat(verify(invite).out())
                .contains("verified, TN-Validation-Passed", "ok    the signature holds", "carrier 123A attests A");

        assertThat(verify(invite.replace("INVITE sip:+12155550131", "INVITE sip:+12155550132"))
                        .out())
                .contains("No-TN-Validation", "ignored (retargeted)");

        Run misrouted = verify(invite.replace("sip:+12155550131", "sip:+12155550132"));
        assertThat(misrouted.status()).isOne();
        assertThat(misrouted.out())
                .contains("ok    the signature holds", "FAIL  it is for this destination")
                .doesNotContain("attests");
    }

    @Test
    void aForgedSecondCallFailsTheTrace() throws IOException {
        String good = invite("12025550101");
        String trace = SipPeer.message("OPTIONS", "switch.example", "1", "2") + good + good;
        Run forged = verify(trace + invite("12025550199"));

        assertThat(verify(trace, "--json")).isEqualTo(verify(good, "--json")).returns(0, Run::status);
        assertThat(forged.status()).isOne();
        assertThat(forged.out())
                .contains("+12025550199 to +12155550131 at line 33: NOT verified", "2 calls: 1 verified, 1 not.");
    }

    @Test
    void aCallThatCannotBeReadIsNeverASuccess() throws IOException {
        Run run = verify(invite("12025550101") + "INVITE sip:1@b.example SIP/2.0\r\nFrom: <sip:2@a.example>");

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).contains(": verified");
        assertThat(run.err()).contains("not judged: line 12", "cut short");
    }

    @Test
    void aCaptureIsJudgedAsAtItsPacketsSoAReplayIsStale() throws IOException {
        byte[] replayed = capture(invite("12025550101"), invite("12025550101"));

        assertThat(verify(replayed).out())
                .containsSubsequence("packet 1: verified", "packet 2: NOT verified", "(stale)");
        assertThat(verify(replayed, "--when-signed").status()).isZero();
        assertThat(Run.of("inspect", folder.resolve("input").toString()).out())
                .containsSubsequence(
                        "at packet 1", "PASSporT of type shaken", "at packet 2", "PASSporT of type shaken");
    }

    @Test
    void aLogMayHoldBytesThatAreNotUtf8() throws IOException {
        String log = "09:00:00 Caf\u00e9 is calling\n" + invite("12025550101");

        assertThat(verify(log.getBytes(StandardCharsets.ISO_8859_1), "--when-signed")
                        .status())
                .isZero();
        assertThat(Run.of("inspect", folder.resolve("input").toString()).out()).contains("PASSporT of type shaken");
    }

    @Test
    void aStrangersTextCannotControlTheTerminal() throws IOException {
        assertThat(verify(request).out()).contains("a\\u009b2J").doesNotContain("\u009b");
    }

    @Test
    void unusableInputIsNamedWithItsLineAndGivesNoVerdict() throws IOException {
        Map<String, String> causes = Map.of(
                "",
                "it is empty",
                "hello",
                "no JSON request, SIP message or Identity header",
                request + "\n{\"orig\":\"1\"}",
                "line 2: dest: a value is required",
                request + "\n\n{",
                "line 3");
        for (Map.Entry<String, String> each : causes.entrySet()) {
            Run run = verify(each.getKey(), "--json");
            assertThat(run.status()).isEqualTo(2);
            assertThat(run.out()).isEmpty();
            assertThat(run.err()).contains(each.getValue());
        }
        assertThat(verify(request, "--crl", "missing.crl").err()).contains("missing.crl: no such file");
        assertThat(verify(request, "--set", "freshness=soon").status()).isEqualTo(2);
    }

    @Test
    void inspectTakesPemAndDerAndNamesABrokenExtension() throws IOException {
        for (byte[] file : List.of(leaf.der().toArray(), ("subject=CN=x\n" + leaf.pem()).getBytes(UTF_8))) {
            assertThat(Run.of(
                                    "inspect",
                                    Files.write(folder.resolve("cert"), file).toString())
                            .out())
                    .contains("SPC           123A");
        }
        SoftwareKey key = SoftwareKey.generate();
        Certificate broken = CertificateDraft.signer(
                        new X500Name("CN=x"), key.publicKey(), Der.write(new DERSequence()), NOW, NOW)
                .selfSign(key);
        assertThat(Run.of(
                                "inspect",
                                Files.writeString(folder.resolve("cert"), broken.pem())
                                        .toString())
                        .out())
                .contains("BROKEN: the TNAuthList is unreadable");
        assertThat(Run.of(
                                "inspect",
                                Files.writeString(folder.resolve("cert"), "hello")
                                        .toString())
                        .status())
                .isEqualTo(2);
    }
}
