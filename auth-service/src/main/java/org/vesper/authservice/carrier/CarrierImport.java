package org.vesper.authservice.carrier;

import java.net.URI;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.keyfile.CarrierCredential;
import org.vesper.platform.keyfile.KeyFile;
import org.vesper.platform.problem.Fields;
import org.vesper.platform.problem.Refusal;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.encoding.Bytes;

/**
 * A carrier's SHAKEN certificate and key, as it has them. A file is given as its text, or in base64 if it is binary.
 *
 * @param chain the certificates in any order, unless the key's file has them too
 * @param password of whichever file is encrypted
 * @param x5u where the carrier publishes the chain
 */
public record CarrierImport(
        @Nullable String chain, String privateKey, @Nullable String password, URI x5u) {
    CarrierCredential credential(Instant now) {
        List<Certificate> certificates = new ArrayList<>();
        if (chain != null) {
            Bytes chainFile = Bytes.utf8(chain);
            certificates.addAll(
                    Fields.read("chain", () -> KeyFile.read(chainFile, password).requireCertificates()));
        }
        KeyFile keyFile = Fields.read("privateKey", () -> KeyFile.read(Bytes.utf8(privateKey), password));
        List<SoftwareKey> keys = Fields.read("privateKey", keyFile::requireKeys);
        certificates.addAll(keyFile.certificates());
        if (certificates.isEmpty()) {
            throw Refusal.invalid("chain", "chain is required, because privateKey holds no certificate.");
        }
        return Fields.read("chain", () -> CarrierCredential.find(keys, certificates, now))
                .orElseThrow(() ->
                        Refusal.invalid("privateKey", "privateKey is not the key of any certificate in the chain."));
    }

    @Override
    public String toString() {
        return "import for " + x5u;
    }
}
