package org.vesper.e2e.lifecycle.real;

import java.time.Duration;
import java.util.function.Supplier;
import org.vesper.platform.client.ApiException;

/** Repeats a request that is refused, since its service has until the bound to learn of the step before. */
public record Patience(Duration bound) {
    private static final Duration BETWEEN_ATTEMPTS = Duration.ofMillis(300);

    public static void pause(Duration time) {
        try {
            Thread.sleep(time.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("the run was stopped", e);
        }
    }

    <T> T get(Supplier<T> request) {
        long deadline = System.nanoTime() + bound.toNanos();
        while (true) {
            try {
                return request.get();
            } catch (ApiException e) {
                if (!mayPass(e) || System.nanoTime() - deadline > 0) {
                    throw e;
                }
                pause(BETWEEN_ATTEMPTS);
            }
        }
    }

    void run(Runnable request) {
        get(() -> {
            request.run();
            return true;
        });
    }

    private static boolean mayPass(ApiException refusal) {
        return switch (refusal.status()) {
            case 403, 404, 409, 422, 502, 503 -> true;
            default -> false;
        };
    }
}
