package org.vesper.platform.keyfile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.math.BigInteger;
import java.security.Provider;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.ASN1Sequence;
import org.bouncycastle.asn1.misc.MiscObjectIdentifiers;
import org.bouncycastle.asn1.misc.ScryptParams;
import org.bouncycastle.asn1.pkcs.KeyDerivationFunc;
import org.bouncycastle.asn1.pkcs.PBES2Parameters;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.bouncycastle.openssl.bc.BcPEMDecryptorProvider;
import org.bouncycastle.operator.InputDecryptor;
import org.bouncycastle.operator.InputDecryptorProvider;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.pkcs.PKCSException;
import org.bouncycastle.pkcs.jcajce.JcePKCSPBEInputDecryptorProviderBuilder;
import org.bouncycastle.util.encoders.Hex;
import org.jspecify.annotations.Nullable;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.UnreadableException;

/** Opens the encrypted parts of one file. The file says how much work that takes, so the work is limited. */
final class Password {
    /** Something of Bouncy Castle's that reads encrypted content. */
    interface Decryption<T> {
        T with(InputDecryptorProvider decryptor) throws PKCSException;
    }

    /** It is large, and most files have no password. */
    private static final class Ciphers {
        static final Provider PROVIDER = new BouncyCastleProvider();
    }

    /** Tools use from 2,000 to 600,000 for each part, and a PKCS #12 file has two parts. */
    private static final long MAX_ROUNDS = 2_000_000;
    /** This holds scrypt to 32 MB, which is twice what OpenSSL uses. */
    private static final BigInteger ROUNDS_PER_SCRYPT_BLOCK = BigInteger.valueOf(8);

    private final String text;
    private BigInteger roundsLeft = BigInteger.valueOf(MAX_ROUNDS);

    /** A PKCS #12 file that was exported without a password is encrypted under the empty one. */
    Password(@Nullable String text) {
        this.text = requireNonNullElse(text, "");
    }

    /** For PKCS #8 and PKCS #12. */
    <T> T decrypt(Decryption<T> decryption) {
        try {
            return decryption.with(this::decryptor);
        } catch (PKCSException | RuntimeException e) {
            throw refusal(e);
        }
    }

    /** For OpenSSL's traditional PEM, whose header gives a cipher and an IV. */
    ASN1Sequence decrypt(String header, Bytes content) {
        String[] cipherAndIv = header.split(",", 2);
        try {
            return ASN1Sequence.getInstance(new BcPEMDecryptorProvider(octets())
                    .get(cipherAndIv[0].strip())
                    .decrypt(content.toArray(), Hex.decode(cipherAndIv[1].strip())));
        } catch (IOException | RuntimeException e) {
            throw refusal(e);
        }
    }

    private InputDecryptor decryptor(AlgorithmIdentifier scheme) {
        boolean pbes2 = scheme.getAlgorithm().equals(PKCSObjectIdentifiers.id_PBES2);
        roundsLeft = roundsLeft.subtract(
                pbes2
                        ? rounds(PBES2Parameters.getInstance(scheme.getParameters())
                                .getKeyDerivationFunc())
                        : iterations(ASN1Sequence.getInstance(scheme.getParameters())));
        if (roundsLeft.signum() < 0) {
            throw new UnreadableException(
                    "its encryption takes more than " + MAX_ROUNDS + " rounds; export it with fewer");
        }
        try {
            return new JcePKCSPBEInputDecryptorProviderBuilder()
                    .setProvider(Ciphers.PROVIDER)
                    // OpenSSL takes the empty password as two zero bytes.
                    .setTryWrongPKCS12Zero(true)
                    .build(charactersFor(scheme.getAlgorithm()))
                    .get(scheme);
        } catch (OperatorCreationException e) {
            throw new UnreadableException("its encryption is not supported; export it with AES-256-CBC", e);
        }
    }

    private char[] charactersFor(ASN1ObjectIdentifier scheme) {
        if (scheme.equals(PKCSObjectIdentifiers.id_PBES2)) {
            // Bouncy Castle refuses an empty password here. HMAC pads its key with zeros, so a NUL does as well.
            return (text.isEmpty() ? "\0" : text).toCharArray();
        }
        return scheme.on(PKCSObjectIdentifiers.pkcs_12PbeIds) ? text.toCharArray() : octets();
    }

    /** In the oldest schemes OpenSSL takes the bytes of the UTF-8, and Bouncy Castle one byte of each character. */
    private char[] octets() {
        return new String(text.getBytes(UTF_8), ISO_8859_1).toCharArray();
    }

    private static BigInteger rounds(KeyDerivationFunc derivation) {
        if (!derivation.getAlgorithm().equals(MiscObjectIdentifiers.id_scrypt)) {
            return iterations(ASN1Sequence.getInstance(derivation.getParameters()));
        }
        ScryptParams scrypt = ScryptParams.getInstance(derivation.getParameters());
        return scrypt.getCostParameter()
                .multiply(scrypt.getBlockSize())
                .multiply(scrypt.getParallelizationParameter())
                .multiply(ROUNDS_PER_SCRYPT_BLOCK)
                .abs();
    }

    /** PBKDF2 and the older schemes all start with a salt and a count. */
    private static BigInteger iterations(ASN1Sequence parameters) {
        return ASN1Integer.getInstance(parameters.getObjectAt(1)).getValue().abs();
    }

    private UnreadableException refusal(Exception failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof UnreadableException ours) {
                return ours;
            }
        }
        return new UnreadableException(
                text.isEmpty()
                        ? "it is encrypted, and no password was given"
                        : "the password does not open it, or it is damaged",
                failure);
    }
}
