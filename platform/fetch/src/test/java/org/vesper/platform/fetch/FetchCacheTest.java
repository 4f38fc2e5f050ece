package org.vesper.platform.fetch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** The test plays the source, and ends each fetch itself. */
class FetchCacheTest {
    private static final Instant START = Instant.parse("2027-01-01T00:00:00Z");
    private static final Duration HOUR = Duration.ofHours(1);

    private final List<CompletableFuture<FetchCache.Copy<String>>> fetches = new ArrayList<>();
    private final List<Duration> timesGiven = new ArrayList<>();
    private volatile Instant now = START;
    private FetchCache<String> cache = waiting(HOUR);

    private FetchCache<String> waiting(Duration wait) {
        return new FetchCache<>(1 << 20, wait, ((InstantSource) () -> now).withZone(ZoneOffset.UTC));
    }

    private CompletableFuture<String> get(String key) {
        return cache.get(key, time -> {
            timesGiven.add(time);
            fetches.add(new CompletableFuture<>());
            return lastFetch();
        });
    }

    private CompletableFuture<FetchCache.Copy<String>> lastFetch() {
        return fetches.get(fetches.size() - 1);
    }

    private void answer(String value) {
        lastFetch().complete(new FetchCache.Copy<>(value, 1, HOUR, START.plus(Duration.ofDays(30))));
    }

    private void hold(String value) {
        assertThat(get("url")).isNotNull();
        answer(value);
    }

    @Test
    void anAnswerIsRefreshedInItsLastQuarterAndNoCallWaitsForThat() {
        hold("old");
        now = START.plus(Duration.ofMinutes(44));
        assertThat(get("url")).isCompletedWithValue("old");
        assertThat(fetches).hasSize(1);

        now = START.plus(Duration.ofMinutes(45));
        assertThat(get("url")).isCompletedWithValue("old");
        assertThat(get("url")).isCompletedWithValue("old");
        assertThat(fetches).hasSize(2);

        answer("new");
        now = START.plus(Duration.ofMinutes(61));
        assertThat(get("url")).isCompletedWithValue("new");
        assertThat(fetches).hasSize(2);
    }

    @Test
    void aCallAfterTheLifetimeWaitsForWhatTheSourceHasNow() {
        hold("old");
        now = START.plus(HOUR);

        CompletableFuture<String> call = get("url");
        answer("new");

        assertThat(call).isCompletedWithValue("new");
    }

    @Test
    void aCallThatWaitsInVainGetsTheOldAnswer() {
        cache = waiting(Duration.ofMillis(1));
        hold("old");
        now = START.plus(HOUR);

        assertThat(get("url").join()).isEqualTo("old");
        assertThat(lastFetch()).isNotDone();
    }

    @Test
    void aSourceThatIsDownIsTriedEveryTenSecondsAndNoCallWaitsForIt() {
        hold("old");
        now = START.plus(HOUR);
        CompletableFuture<String> first = get("url");
        lastFetch().completeExceptionally(new IOException("refused"));
        assertThat(first).isCompletedWithValue("old");

        now = now.plusSeconds(9);
        assertThat(get("url")).isCompletedWithValue("old");
        assertThat(fetches).hasSize(2);

        now = now.plusSeconds(1);
        assertThat(get("url")).isCompletedWithValue("old");
        answer("new");
        assertThat(get("url")).isCompletedWithValue("new");
    }

    @Test
    void anAnswerThatIsWithdrawnRunsOutItsLifetimeAndNoMore() {
        hold("old");
        now = START.plus(Duration.ofMinutes(50));
        assertThat(get("url")).isCompletedWithValue("old");
        lastFetch().completeExceptionally(new GoneException("404"));
        assertThat(get("url")).isCompletedWithValue("old");

        now = START.plus(HOUR);
        CompletableFuture<String> call = get("url");
        lastFetch().completeExceptionally(new IOException("refused"));

        assertThat(call).isCompletedExceptionally();
    }

    @Test
    void onlySoManyFetchesOutlastTheirCalls() {
        Duration wait = Duration.ofSeconds(2);
        cache = waiting(wait);
        for (int i = 0; i < FetchCache.MAX_LONG_FETCHES + 5; i++) {
            assertThat(get("url " + i)).isNotNull();
        }
        assertThat(Collections.frequency(timesGiven, wait)).isEqualTo(5);

        fetches.get(0).completeExceptionally(new IOException("refused"));
        hold("next");

        assertThat(timesGiven).last().isEqualTo(Duration.ofSeconds(10));
    }
}
