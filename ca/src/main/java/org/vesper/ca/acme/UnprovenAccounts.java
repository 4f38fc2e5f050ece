package org.vesper.ca.acme;

import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.vesper.platform.store.Locks;
import org.vesper.platform.store.Sql;

/**
 * The last hour's new accounts that have met no challenge. Only these count against their address: a hosted signer has
 * one address for all of its entities, and an account that has shown a token is limited as its entity.
 */
@Singleton
class UnprovenAccounts {
    private static final Duration PERIOD = Duration.ofHours(1);

    private final Locks locks;
    private final Sql sql;
    private final Clock clock;

    UnprovenAccounts(Locks locks, Sql sql, Clock clock) {
        this.locks = locks;
        this.sql = sql;
        this.clock = clock;
    }

    /** Counts the account. If its address has the most already, it gives the time to wait instead. */
    @Transactional(Transactional.TxType.MANDATORY)
    Optional<Duration> add(Account account, String source, int most) {
        locks.take("accounts of " + source);
        Instant now = clock.instant();
        Optional<Duration> wait = sql.first(
                "select created_at from unproven_account where source = ? and created_at > ? order by created_at desc offset ? limit 1",
                row -> Duration.between(now, Sql.instant(row, 1).plus(PERIOD)),
                source,
                now.minus(PERIOD),
                most - 1);
        if (wait.isEmpty()) {
            sql.update(
                    "insert into unproven_account (account, source, created_at) values (?, ?, ?)",
                    account.id(),
                    source,
                    now);
        }
        return wait;
    }

    void remove(Account account) {
        sql.update("delete from unproven_account where account = ?", account.id());
    }

    @Scheduled(every = "10m", delayed = "10m")
    void forget() {
        sql.update(
                "delete from unproven_account where created_at < ?",
                clock.instant().minus(PERIOD));
    }
}
