package org.vesper.ca.acme;

import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import org.vesper.platform.store.Sql;
import org.vesper.stir.encoding.Bytes;

/** Each nonce works once, on any replica: redeeming one deletes its row. */
@Singleton
class Nonces {
    private static final Duration LIFETIME = Duration.ofMinutes(15);

    private final Sql sql;
    private final Clock clock;

    Nonces(Sql sql, Clock clock) {
        this.sql = sql;
        this.clock = clock;
    }

    String issue() {
        String nonce = Bytes.random(16).base64Url();
        sql.update("insert into nonce values (?, ?)", nonce, clock.instant());
        return nonce;
    }

    boolean redeem(String nonce) {
        return sql.update("delete from nonce where id = ?", nonce) == 1;
    }

    @Scheduled(every = "1m", delayed = "1m")
    void expire() {
        sql.update("delete from nonce where issued_at < ?", clock.instant().minus(LIFETIME));
    }
}
