package org.vesper.ca.issuer;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.time.Duration;
import java.time.Instant;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x500.X500NameBuilder;
import org.bouncycastle.asn1.x500.style.BCStyle;
import org.vesper.platform.custody.MasterKey;
import org.vesper.platform.store.Ids;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.certificate.CertificateDraft;
import org.vesper.stir.crypto.SigningKey;
import org.vesper.stir.crypto.SoftwareKey;

/** The root and the issuing CA below it, with their sealed keys. */
@Entity
class Issuer extends PanacheEntityBase {
    private static final Duration ROOT_LIFETIME = Duration.ofDays(20 * 365);
    private static final Duration ISSUER_LIFETIME = Duration.ofDays(5 * 365);

    @Id
    String id;

    String root;
    String sealedRootKey;
    String certificate;
    String sealedKey;

    Issuer() {}

    Issuer(String organisation, MasterKey masterKey, Instant now) {
        SoftwareKey rootKey = SoftwareKey.generate();
        SoftwareKey key = SoftwareKey.generate();
        Instant start = now.minus(Duration.ofHours(1));
        Certificate rootCertificate = CertificateDraft.authority(
                        name(organisation, "Root CA"), rootKey.publicKey(), 1, start, start.plus(ROOT_LIFETIME))
                .selfSign(rootKey);
        this.id = Ids.random();
        this.root = rootCertificate.pem();
        this.sealedRootKey = masterKey.sealKey("root key " + id, rootKey);
        this.certificate = CertificateDraft.authority(
                        name(organisation, "Issuing CA"), key.publicKey(), 0, start, start.plus(ISSUER_LIFETIME))
                .sign(rootCertificate, rootKey)
                .pem();
        this.sealedKey = masterKey.sealKey("issuing key " + id, key);
    }

    SigningKey key(MasterKey masterKey) {
        return masterKey.openKey("issuing key " + id, sealedKey);
    }

    private static X500Name name(String organisation, String role) {
        return new X500NameBuilder()
                .addRDN(BCStyle.O, organisation)
                .addRDN(BCStyle.CN, organisation + " " + role)
                .build();
    }
}
