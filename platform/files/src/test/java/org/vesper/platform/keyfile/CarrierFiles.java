package org.vesper.platform.keyfile;

import java.io.IOException;
import java.io.StringWriter;
import java.security.Provider;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.nist.NISTObjectIdentifiers;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.cert.jcajce.JcaCertStore;
import org.bouncycastle.cms.CMSAbsentContent;
import org.bouncycastle.cms.CMSSignedDataGenerator;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.bouncycastle.openssl.jcajce.JcaPEMWriter;
import org.bouncycastle.openssl.jcajce.JcePEMEncryptorBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.OutputEncryptor;
import org.bouncycastle.pkcs.PKCS12PfxPduBuilder;
import org.bouncycastle.pkcs.PKCS12SafeBag;
import org.bouncycastle.pkcs.PKCS12SafeBagBuilder;
import org.bouncycastle.pkcs.PKCS8EncryptedPrivateKeyInfoBuilder;
import org.bouncycastle.pkcs.jcajce.JcaPKCS12SafeBagBuilder;
import org.bouncycastle.pkcs.jcajce.JcePKCSPBEOutputEncryptorBuilder;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.certificate.CertificateDraft;
import org.vesper.stir.certificate.TnAuthList;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Der;
import org.vesper.stir.encoding.Pem;

/** One carrier's key and chain, in the forms that tools write. */
final class CarrierFiles {
    static final Instant NOW = Instant.parse("2027-01-01T00:00:00Z");
    static final String PASSWORD = "open sesame";
    static final SoftwareKey ROOT_KEY = SoftwareKey.generate();
    static final SoftwareKey ISSUER_KEY = SoftwareKey.generate();
    static final SoftwareKey KEY = SoftwareKey.generate();
    static final Certificate ROOT = authority("CN=Root", ROOT_KEY, NOW).selfSign(ROOT_KEY);
    static final Certificate ISSUER = authority("CN=Issuer", ISSUER_KEY, NOW).sign(ROOT, ROOT_KEY);
    static final Certificate LEAF = leaf(NOW);
    static final List<Certificate> CHAIN = List.of(LEAF, ISSUER, ROOT);
    static final PrivateKeyInfo PKCS8 =
            PrivateKeyInfo.getInstance(KEY.toJava().getPrivate().getEncoded());

    private static final Provider CIPHERS = new BouncyCastleProvider();

    private CarrierFiles() {}

    static CertificateDraft authority(String name, SoftwareKey key, Instant end) {
        return CertificateDraft.authority(new X500Name(name), key.publicKey(), 1, end.minusSeconds(600), end);
    }

    static Certificate leaf(Instant end) {
        return CertificateDraft.signer(
                        new X500Name("CN=SHAKEN 123A"),
                        KEY.publicKey(),
                        TnAuthList.ofSpc("123A").der(),
                        end.minusSeconds(600),
                        end)
                .sign(ISSUER, ISSUER_KEY);
    }

    static Map<String, Bytes> plainKeys() {
        Bytes pkcs8 = Der.write(PKCS8);
        Bytes sec1 = Bytes.of(PKCS8.getPrivateKey().getOctets());
        String pem = Pem.write("PRIVATE KEY", pkcs8);
        Bytes curve = Der.write(PKCS8.getPrivateKeyAlgorithm().getParameters());
        return new TreeMap<>(Map.of(
                "PKCS #8 in DER", pkcs8,
                "SEC 1 in DER", sec1,
                "PKCS #8", Bytes.utf8(pem),
                "SEC 1 after its curve",
                        Bytes.utf8(Pem.write("EC PARAMETERS", curve) + Pem.write("EC PRIVATE KEY", sec1)),
                "PKCS #8 labelled as SEC 1", Bytes.utf8(Pem.write("EC PRIVATE KEY", pkcs8)),
                "SEC 1 labelled as PKCS #8", Bytes.utf8(Pem.write("PRIVATE KEY", sec1)),
                "on one line", Bytes.utf8(pem.replace('\n', ' ')),
                "with its line ends spelt out", Bytes.utf8(pem.replace("\n", "\\n"))));
    }

    static Map<String, Bytes> encryptedKeys() throws Exception {
        StringWriter traditional = new StringWriter();
        try (JcaPEMWriter writer = new JcaPEMWriter(traditional)) {
            writer.writeObject(
                    PKCS8,
                    new JcePEMEncryptorBuilder("AES-256-CBC")
                            .setProvider(CIPHERS)
                            .build(PASSWORD.toCharArray()));
        }
        Bytes pkcs8 = encryptedPkcs8();
        return new TreeMap<>(Map.of(
                "traditional", Bytes.utf8(traditional.toString()),
                "traditional and indented", Bytes.utf8(traditional.toString().indent(4)),
                "PKCS #8", Bytes.utf8(Pem.write("ENCRYPTED PRIVATE KEY", pkcs8)),
                "PKCS #8 in DER", pkcs8,
                "PKCS #12", pkcs12(NISTObjectIdentifiers.id_aes256_CBC),
                "PKCS #12 with RC2", pkcs12(PKCSObjectIdentifiers.pbeWithSHAAnd40BitRC2_CBC)));
    }

    static Map<String, Bytes> chains() throws Exception {
        CMSSignedDataGenerator generator = new CMSSignedDataGenerator();
        generator.addCertificates(
                new JcaCertStore(CHAIN.stream().map(Certificate::toJava).toList()));
        Bytes pkcs7 = Bytes.of(generator.generate(new CMSAbsentContent()).getEncoded());
        return new TreeMap<>(Map.of(
                "root first", Bytes.utf8(Certificate.pem(List.of(ROOT, ISSUER, LEAF))),
                "joined DER", ISSUER.der().concat(LEAF.der()).concat(ROOT.der()),
                "an old label", Bytes.utf8(Certificate.pem(CHAIN).replace("CERTIFICATE", "X509 CERTIFICATE")),
                "PKCS #7 in BER", pkcs7,
                "PKCS #7", Bytes.utf8(Pem.write("PKCS7", pkcs7)),
                "PKCS #7 labelled as a certificate", Bytes.utf8(Pem.write("CERTIFICATE", pkcs7)),
                "PKCS #12", pkcs12(PKCSObjectIdentifiers.pbeWithSHAAnd3_KeyTripleDES_CBC)));
    }

    static Bytes encryptedPkcs8() throws IOException, OperatorCreationException {
        return Bytes.of(new PKCS8EncryptedPrivateKeyInfoBuilder(PKCS8)
                .build(encryptor(NISTObjectIdentifiers.id_aes256_CBC))
                .getEncoded());
    }

    private static Bytes pkcs12(ASN1ObjectIdentifier cipher) throws Exception {
        PKCS12SafeBag[] certificates = new PKCS12SafeBag[CHAIN.size()];
        for (int i = 0; i < certificates.length; i++) {
            certificates[i] = new JcaPKCS12SafeBagBuilder(CHAIN.get(i).toJava()).build();
        }
        return Bytes.of(new PKCS12PfxPduBuilder()
                .addEncryptedData(encryptor(cipher), certificates)
                .addData(new PKCS12SafeBagBuilder(PKCS8, encryptor(cipher)).build())
                .build(null, null)
                .getEncoded());
    }

    private static OutputEncryptor encryptor(ASN1ObjectIdentifier cipher) throws OperatorCreationException {
        return new JcePKCSPBEOutputEncryptorBuilder(cipher)
                .setProvider(CIPHERS)
                .setIterationCount(2)
                .build(PASSWORD.toCharArray());
    }
}
