package org.vesper.platform.settings;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.bouncycastle.asn1.x500.X500Name;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.certificate.CertificateDraft;
import org.vesper.stir.crypto.Jws;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.encoding.UnreadableException;

/** A file of roots is refused cleanly, or gives at least one root. */
public final class RootsFileFuzzer {
    static final Instant NOW = Instant.parse("2027-01-01T00:00:00Z");
    static final SoftwareKey KEY = SoftwareKey.generate();
    static final Certificate ROOT = CertificateDraft.authority(new X500Name("CN=Root"), KEY.publicKey(), 1, NOW, NOW)
            .selfSign(KEY);

    private RootsFileFuzzer() {}

    /** The claims of an STI-PA's list that expires now. */
    static ObjectNode claims(String... entries) {
        ObjectNode claims =
                Json.object().put("version", "1.0").put("sequence", 7).put("exp", NOW.getEpochSecond());
        return claims.set("trustList", Json.tree(entries));
    }

    /** The one root in each form that is read. */
    static List<String> seeds() {
        ObjectNode claims = claims(ROOT.pem());
        String jws = Jws.sign(Json.object().put("typ", "JWT").put("x5u", "https://pa.example/signer.crt"), claims, KEY);
        return List.of(
                ROOT.pem(),
                jws + "\n",
                "\"" + jws + "\"",
                jws.replaceAll(".{76}", "$0\r\n"),
                Json.object().put("status", "success").put("caList", jws).toPrettyString(),
                claims.toString());
    }

    /** Instrumenting the classes must not count against the first input's time. */
    public static void fuzzerInitialize() {
        seeds().forEach(seed -> fuzzerTestOneInput(Bytes.utf8(seed).toArray()));
    }

    public static void fuzzerTestOneInput(byte[] input) {
        try {
            assertThat(RootsFile.read(Bytes.of(input)).roots()).isNotEmpty();
        } catch (UnreadableException refused) {
            // The one way in which the reader may refuse.
        }
    }

    /** Writes the seeds into a folder of this class's name, under the folder given. */
    public static void main(String[] arguments) throws IOException {
        Path corpus = Files.createDirectories(Path.of(arguments[0], RootsFileFuzzer.class.getName()));
        for (String seed : seeds()) {
            Files.writeString(Files.createTempFile(corpus, "seed", ""), seed);
        }
    }
}
