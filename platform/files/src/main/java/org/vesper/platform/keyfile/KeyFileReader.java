package org.vesper.platform.keyfile;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1InputStream;
import org.bouncycastle.asn1.ASN1Primitive;
import org.bouncycastle.asn1.ASN1Sequence;
import org.bouncycastle.asn1.ASN1Set;
import org.bouncycastle.asn1.pkcs.ContentInfo;
import org.bouncycastle.asn1.pkcs.EncryptedPrivateKeyInfo;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.pkcs.Pfx;
import org.bouncycastle.asn1.pkcs.SignedData;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.pkcs.PKCS12PfxPdu;
import org.bouncycastle.pkcs.PKCS12SafeBag;
import org.bouncycastle.pkcs.PKCS12SafeBagFactory;
import org.bouncycastle.pkcs.PKCS8EncryptedPrivateKeyInfo;
import org.jspecify.annotations.Nullable;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.UnreadableException;

/** Gathers what one file holds. Each part is known by its ASN.1 structure, because names and PEM labels are often wrong. */
final class KeyFileReader {
    /** Each key and each certificate costs arithmetic on the curve. */
    private static final int MAX_ITEMS = 100;

    private final Password password;
    private final List<Certificate> certificates = new ArrayList<>();
    private final List<SoftwareKey> keys = new ArrayList<>();
    private @Nullable UnreadableException keyFault;
    private int items;

    KeyFileReader(Password password) {
        this.password = password;
    }

    KeyFile read(Bytes file) {
        for (Armour.Part part : Armour.remove(file)) {
            String cipher = part.cipher();
            if (cipher != null) {
                addKey(() -> PrivateKeys.read(password.decrypt(cipher, part.content())));
            } else if (!addAll(part.content())) {
                passOver(part.label());
            }
        }
        return new KeyFile(certificates, keys, keyFault);
    }

    /** Files also hold requests, curve parameters and the like. But a part that should be of use must not vanish silently. */
    private void passOver(String label) {
        if (label.isEmpty()) {
            throw Armour.unknownForm(new IOException("no known ASN.1 structure"));
        } else if (label.endsWith("CERTIFICATE") || label.startsWith("PKCS")) {
            throw new UnreadableException("its block " + label + " is damaged");
        } else if (label.endsWith("PRIVATE KEY")) {
            keyFault =
                    new UnreadableException("its block " + label + " is damaged, or is not a key in PKCS #8 or SEC 1");
        }
    }

    /** Binary files may have been joined, and OpenSSL puts its own trust settings after a certificate. */
    private boolean addAll(Bytes content) {
        boolean found = false;
        ByteArrayInputStream rest = new ByteArrayInputStream(content.toArray());
        try (ASN1InputStream values = new ASN1InputStream(rest, content.length())) {
            // A transfer may have put a line end after the last value.
            while (rest.available() > 2) {
                found |= values.readObject() instanceof ASN1Sequence value && add(value);
            }
            return found;
        } catch (UnreadableException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            return false;
        }
    }

    private boolean add(ASN1Sequence value) throws IOException {
        if (PrivateKeys.isKey(value)) {
            addKey(() -> PrivateKeys.read(value));
        } else if (as(value, org.bouncycastle.asn1.x509.Certificate::getInstance)
                .isPresent()) {
            addCertificate(value);
        } else if (as(value, EncryptedPrivateKeyInfo::getInstance).isPresent()) {
            addEncryptedKey(new PKCS8EncryptedPrivateKeyInfo(EncryptedPrivateKeyInfo.getInstance(value)));
        } else if (as(value, Pfx::getInstance).isPresent()) {
            addPkcs12(new PKCS12PfxPdu(Pfx.getInstance(value)));
        } else if (value.size() == 2 && PKCSObjectIdentifiers.signedData.equals(value.getObjectAt(0))) {
            ASN1Set members = SignedData.getInstance(
                            ContentInfo.getInstance(value).getContent())
                    .getCertificates();
            for (int i = 0; members != null && i < members.size(); i++) {
                addCertificate(members.getObjectAt(i));
            }
        } else {
            return false;
        }
        return true;
    }

    // The MAC is not checked. A wrong password fails the decryption, and a changed key no longer fits its certificate.
    private void addPkcs12(PKCS12PfxPdu file) throws IOException {
        for (ContentInfo safe : file.getContentInfos()) {
            PKCS12SafeBag[] bags = safe.getContentType().equals(PKCSObjectIdentifiers.encryptedData)
                    ? password.decrypt(decryptor -> new PKCS12SafeBagFactory(safe, decryptor).getSafeBags())
                    : new PKCS12SafeBagFactory(safe).getSafeBags();
            for (PKCS12SafeBag bag : bags) {
                Object value = bag.getBagValue();
                if (value instanceof X509CertificateHolder certificate) {
                    addCertificate(certificate.toASN1Structure());
                } else if (value instanceof PKCS8EncryptedPrivateKeyInfo encrypted) {
                    addEncryptedKey(encrypted);
                } else if (bag.getType().equals(PKCSObjectIdentifiers.keyBag)) {
                    addKey(() -> PrivateKeys.read(bag.toASN1Structure().getBagValue()));
                }
            }
        }
    }

    private void addCertificate(ASN1Encodable value) throws IOException {
        count();
        certificates.add(Certificate.fromDer(Bytes.of(value.toASN1Primitive().getEncoded())));
    }

    private void addEncryptedKey(PKCS8EncryptedPrivateKeyInfo encrypted) {
        addKey(() -> PrivateKeys.read(password.decrypt(encrypted::decryptPrivateKeyInfo)));
    }

    private void addKey(Supplier<SoftwareKey> key) {
        count();
        try {
            keys.add(key.get());
        } catch (UnreadableException e) {
            keyFault = e;
        }
    }

    private void count() {
        if (++items > MAX_ITEMS) {
            throw new UnreadableException("it holds more than " + MAX_ITEMS + " keys and certificates");
        }
    }

    /** Bouncy Castle tells a wrong structure only by throwing, and with several unchecked exceptions. */
    private static <T> Optional<T> as(ASN1Primitive value, Function<Object, T> structure) {
        try {
            return Optional.of(structure.apply(value));
        } catch (RuntimeException e) {
            return Optional.empty();
        }
    }
}
