package org.vesper.platform.authority;

import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.trust.TrustSource;
import org.vesper.stir.trust.TrustList;

/**
 * The trust list as the administrator publishes it at this moment. A signer asks what is left within a second of a
 * change, and the next poll may be ten seconds away.
 *
 * <p>Each caller waits for a fetch that starts after its call, so no answer is older than its question. Callers share
 * fetches and a pause follows each, which bounds the load on the administrator however many ask.
 */
@Singleton
public class NewestTrust {
    private static final Logger LOG = Logger.getLogger(NewestTrust.class);
    private static final Duration PAUSE = Duration.ofMillis(25);

    /** An administrator that hangs must not keep a signer from replacing a certificate before its revocation. */
    private static final Duration PATIENCE = Duration.ofSeconds(1);

    private final TrustSource trust;
    private final ExecutorService thread = Executors.newSingleThreadExecutor(work -> new Thread(work, "newest-trust"));
    private @Nullable CompletableFuture<Boolean> nextFetch;

    NewestTrust(TrustSource trust) {
        this.trust = trust;
    }

    /** If the administrator cannot be reached, this is the list at hand for as long as that is in force. */
    public TrustList get() {
        nextFetch().join();
        return trust.current();
    }

    @PreDestroy
    void stop() {
        thread.shutdownNow();
    }

    private synchronized CompletableFuture<Boolean> nextFetch() {
        if (nextFetch == null) {
            CompletableFuture<Boolean> done = new CompletableFuture<Boolean>()
                    .completeOnTimeout(false, PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
            thread.execute(() -> fetch(done));
            nextFetch = done;
        }
        return nextFetch;
    }

    private void fetch(CompletableFuture<Boolean> done) {
        synchronized (this) {
            nextFetch = null;
        }
        try {
            trust.latest();
        } catch (RuntimeException e) {
            LOG.debug("There is no trust list in force, and each caller is told so", e);
        }
        done.complete(true);
        try {
            Thread.sleep(PAUSE.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
