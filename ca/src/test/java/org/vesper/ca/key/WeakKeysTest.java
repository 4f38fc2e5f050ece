package org.vesper.ca.key;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.spec.RSAPublicKeySpec;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.vesper.stir.crypto.SoftwareKey;

class WeakKeysTest {
    private static final BigInteger EXPONENT = BigInteger.valueOf(65_537);
    private final Random random = new Random(1);
    private final BigInteger prime = BigInteger.probablePrime(1024, random);

    private static boolean isWeak(BigInteger modulus, BigInteger exponent) throws GeneralSecurityException {
        return WeakKeys.isWeak(KeyFactory.getInstance("RSA").generatePublic(new RSAPublicKeySpec(modulus, exponent)));
    }

    @Test
    void anRsaKeyIsWeakWithClosePrimesASmallFactorOrAnUnusualExponent() throws Exception {
        BigInteger sound = prime.multiply(BigInteger.probablePrime(1024, random));

        assertThat(isWeak(sound, EXPONENT)).isFalse();
        assertThat(isWeak(sound, BigInteger.valueOf(3))).isTrue();
        assertThat(isWeak(sound.multiply(BigInteger.valueOf(7)), EXPONENT)).isTrue();
        assertThat(isWeak(prime.multiply(prime.nextProbablePrime()), EXPONENT)).isTrue();
    }

    @Test
    void aRandomCurveKeyIsNotWeak() {
        assertThat(WeakKeys.isWeak(SoftwareKey.generate().publicKey().toJava())).isFalse();
    }
}
