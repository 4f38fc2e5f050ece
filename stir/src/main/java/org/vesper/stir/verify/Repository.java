package org.vesper.stir.verify;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.passport.IntegrityDigest;

/**
 * What the verifier may need from the network. Each future must complete within a bounded time. When one fails, its
 * exception's message is shown in the verdict.
 */
public interface Repository {
    /** Has nothing, so only tokens with {@code x5c} can be verified. */
    Repository OFFLINE = new Repository() {
        @Override
        public CompletableFuture<List<Certificate>> chain(String x5u) {
            return refuse();
        }

        @Override
        public CompletableFuture<Bytes> content(String uri, IntegrityDigest expected) {
            return refuse();
        }

        private <T> CompletableFuture<T> refuse() {
            return CompletableFuture.failedFuture(new IOException("the verifier is offline"));
        }
    };

    /** The certificates at a token's {@code x5u}, the signer first. */
    CompletableFuture<List<Certificate>> chain(String x5u);

    /** The body at a URI. The digest is a key for caching; the verifier does the checking. */
    CompletableFuture<Bytes> content(String uri, IntegrityDigest expected);
}
