package org.vesper.platform.keyfile;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vesper.platform.keyfile.CarrierFiles.CHAIN;
import static org.vesper.platform.keyfile.CarrierFiles.ISSUER;
import static org.vesper.platform.keyfile.CarrierFiles.ISSUER_KEY;
import static org.vesper.platform.keyfile.CarrierFiles.KEY;
import static org.vesper.platform.keyfile.CarrierFiles.LEAF;
import static org.vesper.platform.keyfile.CarrierFiles.NOW;
import static org.vesper.platform.keyfile.CarrierFiles.PASSWORD;
import static org.vesper.platform.keyfile.CarrierFiles.ROOT;
import static org.vesper.platform.keyfile.CarrierFiles.ROOT_KEY;

import java.io.ByteArrayOutputStream;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.misc.MiscObjectIdentifiers;
import org.bouncycastle.asn1.misc.ScryptParams;
import org.bouncycastle.asn1.nist.NISTObjectIdentifiers;
import org.bouncycastle.asn1.pkcs.EncryptedPrivateKeyInfo;
import org.bouncycastle.asn1.pkcs.EncryptionScheme;
import org.bouncycastle.asn1.pkcs.KeyDerivationFunc;
import org.bouncycastle.asn1.pkcs.PBES2Parameters;
import org.bouncycastle.asn1.pkcs.PBKDF2Params;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Der;
import org.vesper.stir.encoding.Pem;
import org.vesper.stir.encoding.UnreadableException;

class KeyFileTest {
    /** As a file has it, and as it is put into JSON. */
    private static List<Bytes> rawAndBase64(Bytes file) {
        return List.of(file, Bytes.of(Base64.getMimeEncoder().encode(file.toArray())));
    }

    private static void assertHoldsTheKey(String form, Bytes file, String password) {
        assertThat(rawAndBase64(file)).as(form).allSatisfy(content -> {
            SoftwareKey key = KeyFile.read(content, password).requireKeys().get(0);
            assertThat(LEAF.publicKey()).isEqualTo(key.publicKey().der());
            assertThat(key.isPair()).isTrue();
        });
    }

    private static void assertHasNoKey(Bytes file, String password, String cause) {
        assertThatThrownBy(() -> KeyFile.read(file, password).requireKeys())
                .isInstanceOf(UnreadableException.class)
                .hasMessageContaining(cause);
    }

    private static List<Certificate> chainAmong(List<Certificate> certificates) {
        return CarrierCredential.find(List.of(KEY), certificates, NOW)
                .orElseThrow()
                .chain();
    }

    @Test
    void aKeyIsReadInEachFormAndAPasswordThatIsNotNeededDoesNoHarm() {
        CarrierFiles.plainKeys().forEach((form, file) -> {
            assertHoldsTheKey(form, file, null);
            assertHoldsTheKey(form, file, PASSWORD);
        });
        String pem = Pem.write("PRIVATE KEY", Der.write(CarrierFiles.PKCS8));
        assertHoldsTheKey("UTF-16", Bytes.of(pem.replace("\n", "\r\n").getBytes(UTF_16)), null);
    }

    @Test
    void anEncryptedKeyOpensOnlyWithItsPassword() throws Exception {
        CarrierFiles.encryptedKeys().forEach((form, file) -> {
            assertHoldsTheKey(form, file, PASSWORD);
            assertHasNoKey(file, null, "no password was given");
            assertHasNoKey(file, "open barley", "the password does not open it");
        });
    }

    @Test
    void aPkcs12FileThatWasExportedWithAnEmptyPasswordNeedsNone() throws Exception {
        KeyStore store = KeyStore.getInstance("PKCS12");
        store.load(null, null);
        store.setKeyEntry("shaken", KEY.toJava().getPrivate(), new char[0], new X509Certificate[] {LEAF.toJava()});
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        store.store(file, new char[0]);

        assertHoldsTheKey("empty password", Bytes.of(file.toByteArray()), null);
    }

    @Test
    void aChainIsReadInEachFormAndPutInOrder() throws Exception {
        CarrierFiles.chains()
                .forEach((form, file) -> assertThat(rawAndBase64(file))
                        .as(form)
                        .allSatisfy(content -> assertThat(chainAmong(
                                        KeyFile.read(content, PASSWORD).certificates()))
                                .isEqualTo(CHAIN)));
    }

    @Test
    void aKeyThatCannotBeOpenedDoesNotSpoilAChain() throws Exception {
        String file = Pem.write("ENCRYPTED PRIVATE KEY", CarrierFiles.encryptedPkcs8()) + LEAF.pem();

        assertThat(KeyFile.read(Bytes.utf8(file), null).requireCertificates()).containsExactly(LEAF);
    }

    @Test
    void earlierEditionsAndStrangersAreLeftOutOfTheChain() {
        SoftwareKey other = SoftwareKey.generate();
        Certificate namesake = CarrierFiles.authority("CN=Issuer", other, NOW).sign(ROOT, ROOT_KEY);
        Certificate oldRoot =
                CarrierFiles.authority("CN=Root", ROOT_KEY, NOW.minusSeconds(1)).selfSign(ROOT_KEY);
        Certificate oldLeaf = CarrierFiles.leaf(NOW.minusSeconds(1));

        assertThat(chainAmong(List.of(oldLeaf, oldRoot, namesake, ROOT, LEAF, ISSUER, LEAF)))
                .isEqualTo(CHAIN);
    }

    @Test
    void aCredentialThatCannotSignIsRefused() {
        assertThat(CarrierCredential.find(List.of(SoftwareKey.generate()), CHAIN, NOW))
                .isEmpty();
        assertThatThrownBy(() -> CarrierCredential.find(List.of(ISSUER_KEY), CHAIN, NOW))
                .hasMessageContaining("CA certificate");
        Certificate oldIssuer = CarrierFiles.authority("CN=Issuer", ISSUER_KEY, NOW.minusSeconds(1))
                .sign(ROOT, ROOT_KEY);
        assertThatThrownBy(() -> chainAmong(List.of(LEAF, oldIssuer))).hasMessageContaining("CN=Issuer is valid from");
    }

    @ParameterizedTest
    @CsvSource({"RSA, 2048, an RSA key", "EC, 384, secp384r1", "Ed25519, 255, 1.3.101.112"})
    void aKeyOfAnotherKindIsNamed(String algorithm, int size, String name) throws Exception {
        KeyPairGenerator generator = KeyPairGenerator.getInstance(algorithm);
        generator.initialize(size);

        assertHasNoKey(Bytes.of(generator.generateKeyPair().getPrivate().getEncoded()), null, name);
    }

    @Test
    void aFileWithoutAKeySaysWhatIsWrongWithIt() {
        Bytes cut = Bytes.of(Arrays.copyOf(Der.write(CarrierFiles.PKCS8).toArray(), 40));

        assertHasNoKey(Bytes.utf8(" \n"), null, "empty");
        assertHasNoKey(Bytes.utf8("/etc/shaken/key.pem"), null, "PEM, DER, PKCS #7 or PKCS #12");
        assertHasNoKey(cut, null, "not a whole file");
        assertHasNoKey(Bytes.utf8(Pem.write("PRIVATE KEY", cut)), null, "PRIVATE KEY is damaged");
        assertHasNoKey(Bytes.utf8(Pem.write("CERTIFICATE", cut)), null, "CERTIFICATE is damaged");
        assertHasNoKey(Bytes.utf8(LEAF.pem().substring(0, 200)), null, "cut short");
        assertHasNoKey(Bytes.utf8(LEAF.pem()), null, "only certificates");
        assertHasNoKey(Bytes.utf8(LEAF.pem().repeat(101)), null, "more than 100");
    }

    @Test
    void aFileCannotAskForEndlessWork() {
        byte[] salt = new byte[8];

        assertHasNoKey(
                derivedBy(PKCSObjectIdentifiers.id_PBKDF2, new PBKDF2Params(salt, 2_000_001)), PASSWORD, "rounds");
        assertHasNoKey(
                derivedBy(MiscObjectIdentifiers.id_scrypt, new ScryptParams(salt, 1 << 20, 8, 1)), PASSWORD, "rounds");
    }

    private static Bytes derivedBy(ASN1ObjectIdentifier function, ASN1Encodable parameters) {
        PBES2Parameters scheme = new PBES2Parameters(
                new KeyDerivationFunc(function, parameters), new EncryptionScheme(NISTObjectIdentifiers.id_aes256_CBC));
        return Der.write(new EncryptedPrivateKeyInfo(
                new AlgorithmIdentifier(PKCSObjectIdentifiers.id_PBES2, scheme), new byte[16]));
    }

    @Test
    void aDamagedFileIsReadOrRefusedCleanly() throws Exception {
        Random random = new Random(1);
        for (Bytes seed : KeyFileFuzzer.seeds()) {
            for (int i = 0; i < 40; i++) {
                byte[] changed = seed.toArray();
                changed[random.nextInt(changed.length)] = (byte) random.nextInt();
                assertThatCode(() -> KeyFileFuzzer.fuzzerTestOneInput(changed)).doesNotThrowAnyException();
            }
        }
    }
}
