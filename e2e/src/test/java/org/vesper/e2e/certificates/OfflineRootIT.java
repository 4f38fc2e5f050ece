package org.vesper.e2e.certificates;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.vesper.bootstrap.OfflineRoot;
import org.vesper.bootstrap.Service;
import org.vesper.e2e.stack.Shell;
import org.vesper.e2e.stack.Stack;
import org.vesper.platform.file.TextFiles;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.certificate.PathBuilder;
import org.vesper.stir.certificate.Revocations;
import org.vesper.stir.crypto.VerifyingKey;
import org.vesper.stir.trust.RevocationOrder;

/** The command that works a CA's offline root. */
class OfflineRootIT {
    private final Shell shell = Stack.local();

    @Test
    void theOfflineRootSignsAndRevokesFromFiles() throws Exception {
        Path folder = Files.createTempDirectory(shell.home(), "offline");
        String[] place = {
            "--folder",
            folder.toString(),
            "--passphrase-file",
            Files.writeString(folder.resolve("passphrase"), "correct horse\r\n").toString()
        };
        Function<List<String>, Shell.Result> root =
                words -> shell.vesper(Stream.of(List.of("root"), words, List.of(place))
                        .flatMap(List::stream)
                        .toArray(String[]::new));
        Path request = Files.writeString(
                folder.resolve("issuer.csr"),
                Stack.anonymous(Service.CA).get("/v1/issuer-request").asString());

        root.apply(List.of("create", "--organisation", "Example CA")).succeeded();
        assertThat(root.apply(List.of("create", "--organisation", "Example CA")).err())
                .contains("never overwritten");
        Certificate issuer = Certificate.fromPem(
                root.apply(List.of("sign", request.toString())).succeeded());
        root.apply(List.of(
                        "revoke",
                        Files.writeString(folder.resolve("issuer.pem"), issuer.pem())
                                .toString()))
                .succeeded();
        root.apply(List.of("revoke")).succeeded();

        OfflineRoot made = new OfflineRoot(folder);
        assertThat(new PathBuilder(List.of(made.certificate())).paths(List.of(issuer)))
                .hasSize(1);
        assertThat(new Revocations(TextFiles.read(made.crlFile(), Revocations::readCrls)).lists(issuer))
                .isTrue();
        assertThat(RevocationOrder.open(
                        root.apply(List.of("order-revocation", "1a2b", "--key-compromised"))
                                .succeeded(),
                        VerifyingKey.fromDer(made.certificate().publicKey())))
                .contains(new RevocationOrder("1a2b", true));
        assertThat(folder.resolve("root-key.pem")).content().startsWith("-----BEGIN ENCRYPTED PRIVATE KEY");
        Files.writeString(folder.resolve("passphrase"), "wrong");
        assertThat(root.apply(List.of("sign", request.toString())).err()).contains("the passphrase does not open it");
    }
}
