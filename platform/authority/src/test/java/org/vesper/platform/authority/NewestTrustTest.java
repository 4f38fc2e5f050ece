package org.vesper.platform.authority;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.vesper.platform.trust.TrustSource;
import org.vesper.stir.trust.TrustList;
import org.vesper.testkit.service.Concurrently;

class NewestTrustTest {
    /** Each fetch takes what is published when it starts, and then waits for a permit. */
    private static final class Source implements TrustSource {
        final AtomicLong published = new AtomicLong();
        final AtomicLong fetched = new AtomicLong();
        final AtomicLong fetches = new AtomicLong();
        final Semaphore answers = new Semaphore(0);

        @Override
        public Optional<TrustList> held() {
            return Optional.of(current());
        }

        @Override
        public TrustList latest() {
            long seq = published.get();
            fetches.incrementAndGet();
            answers.acquireUninterruptibly();
            fetched.set(seq);
            return current();
        }

        @Override
        public TrustList current() {
            return new TrustList(fetched.get(), 0, 0, List.of(), List.of(), List.of(), List.of(), List.of(), Set.of());
        }
    }

    private final Source source = new Source();
    private final NewestTrust trust = new NewestTrust(source);

    @AfterEach
    void stop() {
        source.answers.release(100);
        trust.stop();
    }

    @Test
    void anAnswerIsNeverOlderThanItsQuestion() {
        source.answers.release(100);

        for (int change = 0; change < 5; change++) {
            long seq = source.published.incrementAndGet();
            assertThat(trust.get().seq()).isEqualTo(seq);
        }
    }

    @Test
    void whileTheAdministratorHangsEveryCallerGetsTheListAtHandAndNoFetchesPileUp() {
        source.published.set(1);

        assertThat(Concurrently.run(20, index -> trust.get().seq())).containsOnly(0L);

        source.answers.release(100);
        await().until(() -> source.fetched.get() == 1);
        assertThat(source.fetches.get()).isLessThanOrEqualTo(2);
    }
}
