package org.vesper.stir.crypto;

import com.amazon.corretto.crypto.provider.AmazonCorrettoCryptoProvider;
import java.security.Provider;
import org.bouncycastle.jce.provider.BouncyCastleProvider;

/** Chooses who does ECDSA. Java 17's own provider verifies many times slower than either candidate. */
public final class Providers {
    private static final Provider ECDSA = choose();

    private Providers() {}

    public static Provider ecdsa() {
        return ECDSA;
    }

    private static Provider choose() {
        Throwable failure;
        try {
            failure = AmazonCorrettoCryptoProvider.INSTANCE.getLoadingError();
            if (failure == null) {
                return AmazonCorrettoCryptoProvider.INSTANCE;
            }
        } catch (LinkageError e) {
            failure = e;
        }
        System.getLogger(Providers.class.getName())
                .log(
                        System.Logger.Level.WARNING,
                        "The Corretto provider did not load, so ECDSA runs on Bouncy Castle, which is slower: "
                                + failure);
        return new BouncyCastleProvider();
    }
}
