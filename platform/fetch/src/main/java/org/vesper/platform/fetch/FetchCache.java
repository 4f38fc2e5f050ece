package org.vesper.platform.fetch;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Expiry;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Remembers answers by weight, remembers failures briefly, and has one fetch under way for each key. A fetch outlasts
 * the calls that wait for it, and an answer that is still valid stands in while no new one can be had.
 */
final class FetchCache<T> {
    private static final Duration FAILURE_LIFETIME = Duration.ofSeconds(10);
    /** For this long after a failure, a call that has an old answer to go on does not wait for the next try. */
    private static final Duration PRESUMED_DOWN = Duration.ofMinutes(1);

    private static final Duration LONG_FETCH = Duration.ofSeconds(10);
    /** Any more end when their calls stop waiting, so that silent hosts cannot hold all of the client's threads. */
    static final int MAX_LONG_FETCHES = 32;

    /** What an entry costs beside its key and body, so that a flood of failures is bounded too. */
    private static final int OVERHEAD = 2048;

    /**
     * A value as it was fetched.
     *
     * @param size in bytes
     * @param lifetime how long it is used without asking its source
     * @param validUntil how long it may stand in for a source that is down
     */
    record Copy<T>(T value, int size, Duration lifetime, Instant validUntil) {}

    /** A call starts a fetch from {@code refreshAt} on, and waits for it from {@code staleAt} on. */
    private record Entry<T>(CompletableFuture<T> answer, int size, Instant refreshAt, Instant staleAt, Instant end) {}

    private final Cache<String, Entry<T>> entries;
    private final ConcurrentMap<String, CompletableFuture<T>> underWay = new ConcurrentHashMap<>();
    private final Semaphore longFetches = new Semaphore(MAX_LONG_FETCHES);
    private final Duration wait;
    private final Clock clock;

    FetchCache(long maxBytes, Duration wait, Clock clock) {
        this.wait = wait;
        this.clock = clock;
        this.entries = Caffeine.newBuilder()
                .ticker(() -> TimeUnit.MILLISECONDS.toNanos(clock.millis()))
                .executor(Runnable::run)
                .maximumWeight(maxBytes)
                .weigher((String key, Entry<T> entry) -> OVERHEAD + key.length() + entry.size())
                .expireAfter(
                        Expiry.writing((String key, Entry<T> entry) -> Duration.between(clock.instant(), entry.end())))
                .build();
    }

    /** Completes within the wait. {@code fetch} must complete within the time that it is given, and must not throw. */
    CompletableFuture<T> get(String key, Function<Duration, CompletableFuture<Copy<T>>> fetch) {
        Entry<T> held = entries.getIfPresent(key);
        Instant now = clock.instant();
        if (held != null && now.isBefore(held.refreshAt())) {
            return held.answer();
        }
        CompletableFuture<T> awaited = new CompletableFuture<>();
        CompletableFuture<T> earlier = underWay.putIfAbsent(key, awaited);
        if (earlier == null) {
            start(key, fetch, awaited);
        }
        // A stale answer is the last resort: the source may have a new key by now, and the call may be signed with it.
        return held != null && now.isBefore(held.staleAt())
                ? held.answer()
                : (earlier == null ? awaited : earlier).copy();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The outcome goes to the cache and to those who wait.
    private void start(String key, Function<Duration, CompletableFuture<Copy<T>>> fetch, CompletableFuture<T> awaited) {
        // Another fetch may have ended since the caller looked.
        Entry<T> held = entries.getIfPresent(key);
        if (held != null && clock.instant().isBefore(held.refreshAt())) {
            underWay.remove(key);
            pass(held.answer(), awaited);
            return;
        }
        boolean isLong = wait.compareTo(LONG_FETCH) < 0 && longFetches.tryAcquire();
        fetch.apply(isLong ? LONG_FETCH : wait).whenComplete((copy, failure) -> {
            if (isLong) {
                longFetches.release();
            }
            Entry<T> entry = failure == null ? fresh(copy) : after(failure, entries.getIfPresent(key));
            entries.put(key, entry);
            underWay.remove(key);
            pass(entry.answer(), awaited);
        });
        if (isLong) {
            CompletableFuture.delayedExecutor(wait.toMillis(), TimeUnit.MILLISECONDS, Runnable::run)
                    .execute(() -> stopWaiting(key, awaited));
        }
    }

    private void stopWaiting(String key, CompletableFuture<T> awaited) {
        Entry<T> held = entries.getIfPresent(key);
        if (held != null) {
            pass(held.answer(), awaited);
        } else {
            awaited.completeExceptionally(GuardedClient.noAnswerWithin(wait));
        }
    }

    private Entry<T> fresh(Copy<T> copy) {
        Instant staleAt = clock.instant().plus(copy.lifetime());
        return new Entry<>(
                CompletableFuture.completedFuture(copy.value()),
                copy.size(),
                staleAt.minus(copy.lifetime().dividedBy(4)),
                staleAt,
                Collections.max(List.of(staleAt, copy.validUntil())));
    }

    private Entry<T> after(Throwable failure, @Nullable Entry<T> held) {
        Instant now = clock.instant();
        Instant retryAt = now.plus(FAILURE_LIFETIME);
        if (held != null && !GoneException.isCauseOf(failure)) {
            Instant staleAt = Collections.max(List.of(held.staleAt(), now.plus(PRESUMED_DOWN)));
            return new Entry<>(held.answer(), held.size(), retryAt, staleAt, held.end());
        }
        // A source that says it has no such thing is not down. Its last answer only runs out the time it was given.
        if (held != null && now.isBefore(held.staleAt())) {
            Instant end = Collections.min(List.of(held.staleAt(), held.end()));
            return new Entry<>(held.answer(), held.size(), retryAt, end, end);
        }
        return new Entry<>(CompletableFuture.failedFuture(failure), 0, retryAt, retryAt, retryAt);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // It has the outcome of the answer, which the receiver gets.
    private static <T> void pass(CompletableFuture<T> answer, CompletableFuture<T> receiver) {
        answer.whenComplete((value, failure) -> {
            if (failure == null) {
                receiver.complete(value);
            } else {
                receiver.completeExceptionally(failure);
            }
        });
    }
}
