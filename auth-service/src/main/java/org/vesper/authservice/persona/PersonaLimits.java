package org.vesper.authservice.persona;

import jakarta.inject.Singleton;
import java.time.Duration;
import org.vesper.platform.problem.Problem;
import org.vesper.platform.problem.Refusal;
import org.vesper.platform.store.RateLimits;

/** Keeps one entity from filling this service's memory, or using up its allowance at the CA. Renewals by schedule are free. */
@Singleton
class PersonaLimits {
    static final int PERSONAS = 1000;

    static final RateLimits.Limit ORDERS = new RateLimits.Limit("persona orders", 2000, Duration.ofHours(1));

    private final PersonaTable table;
    private final RateLimits buckets;

    PersonaLimits(PersonaTable table, RateLimits buckets) {
        this.table = table;
        this.buckets = buckets;
    }

    void requireRoom(String entity) {
        if (table.countOf(entity) >= PERSONAS) {
            throw Refusal.conflict(
                    null, "An entity may have " + PERSONAS + " personas. Remove one, or amend one with PUT.");
        }
    }

    void takeOrder(String entity) {
        buckets.take(ORDERS, entity).ifPresent(wait -> {
            throw new Refusal(Problem.of(
                    429,
                    "An entity may create, amend or renew personas " + ORDERS.count() + " times an hour. Try again in "
                            + (wait.toSeconds() + 1) + " s."));
        });
    }
}
