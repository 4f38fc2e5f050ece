package org.vesper.bootstrap;

import static java.util.Objects.requireNonNullElse;

import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.X509CRLEntry;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.bouncycastle.asn1.nist.NISTObjectIdentifiers;
import org.bouncycastle.asn1.pkcs.EncryptedPrivateKeyInfo;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x500.X500NameBuilder;
import org.bouncycastle.asn1.x500.style.BCStyle;
import org.bouncycastle.asn1.x509.CRLReason;
import org.bouncycastle.crypto.util.PBKDF2Config;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.pkcs.PKCS8EncryptedPrivateKeyInfo;
import org.bouncycastle.pkcs.PKCS8EncryptedPrivateKeyInfoBuilder;
import org.bouncycastle.pkcs.PKCSException;
import org.bouncycastle.pkcs.jcajce.JcePKCSPBEInputDecryptorProviderBuilder;
import org.bouncycastle.pkcs.jcajce.JcePKCSPBEOutputEncryptorBuilder;
import org.vesper.platform.file.StateFiles;
import org.vesper.platform.file.TextFiles;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.certificate.CertificateDraft;
import org.vesper.stir.certificate.CrlDraft;
import org.vesper.stir.certificate.Csr;
import org.vesper.stir.certificate.Revocations;
import org.vesper.stir.crypto.SigningKey;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.crypto.VerifyingKey;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Der;
import org.vesper.stir.encoding.Pem;
import org.vesper.stir.encoding.UnreadableException;
import org.vesper.stir.trust.RevocationOrder;

/** A CA's root, in a folder that need never be on a network. Its key is encrypted PKCS #8, which OpenSSL reads too. */
public record OfflineRoot(Path folder) {
    private static final String KEY_LABEL = "ENCRYPTED PRIVATE KEY";
    private static final int PBKDF2_ROUNDS = 600_000;
    private static final Duration LIFETIME = Duration.ofDays(20 * 365);
    private static final Duration ISSUER_LIFETIME = Duration.ofDays(3 * 365);
    private static final Duration CRL_LIFETIME = Duration.ofDays(365);
    /** A client may ask for a certificate that starts two hours ago. */
    private static final Duration BACKDATE = Duration.ofHours(3);

    public Path certificateFile() {
        return folder.resolve("root.pem");
    }

    public Path crlFile() {
        return folder.resolve("root.crl");
    }

    public Certificate certificate() {
        return TextFiles.readPemOrDer(certificateFile(), Certificate::readAll).get(0);
    }

    public void create(String organisation, String country, String passphrase, Instant now) {
        if (Files.exists(certificateFile())) {
            throw new UnreadableException(
                    folder + " has a root already, which is never overwritten; choose another folder");
        }
        SoftwareKey key = SoftwareKey.generate();
        X500Name name = new X500NameBuilder()
                .addRDN(BCStyle.C, country)
                .addRDN(BCStyle.O, organisation)
                .addRDN(BCStyle.CN, "VESPER ROOT CA")
                .build();
        // The key first: a certificate without its key would block the folder for good.
        StateFiles.write(keyFile(), Pem.write(KEY_LABEL, encrypt(key, passphrase)));
        StateFiles.write(
                certificateFile(),
                CertificateDraft.authority(name, key.publicKey(), 1, now.minus(BACKDATE), now.plus(LIFETIME))
                        .selfSign(key)
                        .pem());
    }

    /** Makes an issuing CA, with only the name and the key from its request. */
    public Certificate certify(Csr request, String passphrase, Instant now) {
        Certificate root = certificate();
        Instant end = Collections.min(List.of(now.plus(ISSUER_LIFETIME), root.notAfter()));
        return CertificateDraft.authority(request.subject(), request.key(), 0, now.minus(BACKDATE), end)
                .sign(root, key(passphrase));
    }

    /** Writes the root's CRL anew, with these issuing CAs beside those that it had. */
    public void revoke(List<Certificate> issuers, String passphrase, Instant now) {
        Certificate root = certificate();
        SigningKey key = key(passphrase);
        Map<BigInteger, Instant> revoked = new TreeMap<>();
        for (Certificate issuer : issuers) {
            if (issuer.equals(root) || !issuer.isSignedBy(key.publicKey())) {
                throw new UnreadableException(issuer + " is not an issuing CA of this root");
            }
            revoked.put(issuer.serial(), now);
        }
        if (Files.exists(crlFile())) {
            requireNonNullElse(
                            TextFiles.readPemOrDer(crlFile(), Revocations::readCrls)
                                    .get(0)
                                    .getRevokedCertificates(),
                            Set.<X509CRLEntry>of())
                    .forEach(entry -> revoked.put(
                            entry.getSerialNumber(), entry.getRevocationDate().toInstant()));
        }
        List<CrlDraft.Entry> entries = revoked.entrySet().stream()
                .map(entry -> new CrlDraft.Entry(entry.getKey(), entry.getValue(), CRLReason.unspecified))
                .toList();
        StateFiles.write(
                crlFile(),
                Pem.write(
                        "X509 CRL",
                        new CrlDraft(now.toEpochMilli(), now, now.plus(CRL_LIFETIME), entries).sign(root, key)));
    }

    public String sign(RevocationOrder order, String passphrase) {
        return order.sign(key(passphrase));
    }

    public Path keyFile() {
        return folder.resolve("root-key.pem");
    }

    private SigningKey key(String passphrase) {
        VerifyingKey publicKey = VerifyingKey.fromDer(certificate().publicKey());
        return TextFiles.readPemOrDer(keyFile(), file -> {
            Bytes der = Pem.readOrDer(KEY_LABEL, file).get(0);
            SoftwareKey key = SoftwareKey.of(
                    decrypt(Der.read("the key", der, EncryptedPrivateKeyInfo::getInstance), passphrase), publicKey);
            if (!key.isPair()) {
                throw new UnreadableException("it is not the key of root.pem");
            }
            return key;
        });
    }

    private static Bytes encrypt(SoftwareKey key, String passphrase) {
        PBKDF2Config derivation = new PBKDF2Config.Builder()
                .withPRF(PBKDF2Config.PRF_SHA256)
                .withIterationCount(PBKDF2_ROUNDS)
                .withSaltLength(16)
                .build();
        try {
            return Der.write(new PKCS8EncryptedPrivateKeyInfoBuilder(
                            PrivateKeyInfo.getInstance(key.toJava().getPrivate().getEncoded()))
                    .build(new JcePKCSPBEOutputEncryptorBuilder(derivation, NISTObjectIdentifiers.id_aes256_CBC)
                            .setProvider(new BouncyCastleProvider())
                            .build(passphrase.toCharArray()))
                    .toASN1Structure());
        } catch (OperatorCreationException e) {
            throw new IllegalStateException("AES-256 or PBKDF2 is not available", e);
        }
    }

    private static Bytes decrypt(EncryptedPrivateKeyInfo encrypted, String passphrase) {
        try {
            return Der.write(new PKCS8EncryptedPrivateKeyInfo(encrypted)
                    .decryptPrivateKeyInfo(new JcePKCSPBEInputDecryptorProviderBuilder()
                            .setProvider(new BouncyCastleProvider())
                            .build(passphrase.toCharArray())));
        } catch (PKCSException e) {
            throw new UnreadableException("the passphrase does not open it", e);
        }
    }
}
