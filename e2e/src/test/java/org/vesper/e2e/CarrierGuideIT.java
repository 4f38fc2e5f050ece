package org.vesper.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bouncycastle.asn1.x500.X500Name;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.certificate.CertificateDraft;
import org.vesper.stir.certificate.TnAuthList;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Pem;

/** Runs the commands of {@code docs/carrier.md} as they are printed, with a certificate from a CA that the stack has never heard of. */
@Tag("programs")
class CarrierGuideIT {
    @Test
    void leadsToAVerifiedCall(@TempDir Path folder) throws IOException {
        Stream.of("curl", "jq").forEach(Programs::named);
        Shell shell = Stack.local();
        Instant start = Clock.systemUTC().instant().minusSeconds(60);
        SoftwareKey rootKey = SoftwareKey.generate();
        SoftwareKey key = SoftwareKey.generate();
        Certificate root = CertificateDraft.authority(
                        new X500Name("CN=National Root"), rootKey.publicKey(), 0, start, start.plusSeconds(7200))
                .selfSign(rootKey);
        Files.writeString(folder.resolve("roots.pem"), root.pem());
        Files.writeString(
                folder.resolve("key.pem"),
                Pem.write("PRIVATE KEY", Bytes.of(key.toJava().getPrivate().getEncoded())));
        Files.writeString(
                folder.resolve("chain.pem"),
                CertificateDraft.signer(
                                new X500Name("CN=SHAKEN 123A"),
                                key.publicKey(),
                                TnAuthList.ofSpc("123A").der(),
                                start,
                                root.notAfter())
                        .sign(root, rootKey)
                        .pem());
        Files.createSymbolicLink(folder.resolve("vesper"), Shell.ROOT.resolve("vesper"));
        String script = Pattern.compile("(?s)```sh\n(.*?)```")
                .matcher(Files.readString(Shell.ROOT.resolve("docs/carrier.md")))
                .results()
                .map(block -> block.group(1))
                .collect(Collectors.joining())
                .replace("8080", Integer.toString(FreePorts.take()))
                .replace("5070", Integer.toString(FreePorts.take()))
                .replace("my-carrier", Participants.newId("carrier"));

        String output = shell.run(
                        "",
                        shell.command()
                                .command(
                                        "bash",
                                        "-euo",
                                        "pipefail",
                                        "-c",
                                        "trap 'kill $(jobs -p) 2>/dev/null || true' EXIT\n" + script)
                                .directory(folder.toFile()))
                .succeeded();

        assertThat(output)
                .contains(
                        "{\"verificationResponse\":{\"verstat\":\"TN-Validation-Passed\"}}",
                        "verstat=TN-Validation-Passed");
    }
}
