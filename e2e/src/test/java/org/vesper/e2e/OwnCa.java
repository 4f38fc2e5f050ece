package org.vesper.e2e;

import java.time.Clock;
import java.time.Instant;
import org.bouncycastle.asn1.x500.X500Name;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.certificate.CertificateDraft;
import org.vesper.stir.crypto.SigningKey;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.encoding.Bytes;

/** A CA of the test's own, on the trust list until it is closed. It logs nothing. */
final class OwnCa implements AutoCloseable {
    final SoftwareKey key = SoftwareKey.generate();
    private final Instant start = Clock.systemUTC().instant().minusSeconds(60);
    final Certificate root = CertificateDraft.authority(
                    new X500Name("CN=Test Root"), key.publicKey(), 0, start, start.plusSeconds(3600))
            .selfSign(key);
    private final String id = Participants.newCa(root);

    CertificateDraft draft(SigningKey subject, Bytes scope) {
        return CertificateDraft.signer(
                new X500Name("O=Example Telecom"), subject.publicKey(), scope, start, start.plusSeconds(3600));
    }

    Certificate issue(SigningKey subject, Bytes scope) {
        return draft(subject, scope).sign(root, key);
    }

    @Override
    public void close() {
        Participants.suspend(id);
    }
}
