package org.vesper.platform.keyfile;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.UnreadableException;

/** The certificates and private keys in one file, in whatever form a CA's portal or a carrier's tools wrote it. */
public final class KeyFile {
    private final List<Certificate> certificates;
    private final List<SoftwareKey> keys;
    private final @Nullable UnreadableException keyFault;

    KeyFile(List<Certificate> certificates, List<SoftwareKey> keys, @Nullable UnreadableException keyFault) {
        this.certificates = List.copyOf(certificates);
        this.keys = List.copyOf(keys);
        this.keyFault = keyFault;
    }

    /**
     * Reads PEM, DER, PKCS #7 or PKCS #12, or the base64 of any of them. Each failure, here and below, is an {@link
     * UnreadableException} whose message is a clause about the file.
     */
    public static KeyFile read(Bytes content, @Nullable String password) {
        return new KeyFileReader(new Password(password)).read(content);
    }

    /** In the file's order. There may be none. */
    public List<Certificate> certificates() {
        return certificates;
    }

    public List<Certificate> requireCertificates() {
        if (certificates.isEmpty()) {
            throw new UnreadableException("it holds no certificate");
        }
        return certificates;
    }

    /** A key that cannot be used is reported only here, since it does no harm in a file that is read for its chain. */
    public List<SoftwareKey> requireKeys() {
        if (keys.isEmpty()) {
            throw keyFault != null
                    ? keyFault
                    : new UnreadableException(
                            "it holds no private key" + (certificates.isEmpty() ? "" : ", only certificates"));
        }
        return keys;
    }
}
