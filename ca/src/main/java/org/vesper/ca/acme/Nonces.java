package org.vesper.ca.acme;

import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Duration;
import org.vesper.stir.encoding.Bytes;

/** Each nonce works once, on any replica: redeeming one deletes its row. */
@Singleton
class Nonces {
    private static final Duration LIFETIME = Duration.ofMinutes(15);

    private final EntityManager database;
    private final Clock clock;

    Nonces(EntityManager database, Clock clock) {
        this.database = database;
        this.clock = clock;
    }

    @Transactional
    String issue() {
        String nonce = Bytes.random(16).base64Url();
        database.createNativeQuery("insert into nonce values (?1, ?2)")
                .setParameter(1, nonce)
                .setParameter(2, clock.instant())
                .executeUpdate();
        return nonce;
    }

    @Transactional
    boolean redeem(String nonce) {
        return nonce.matches("[\\w-]{22}")
                && database.createNativeQuery("delete from nonce where id = ?1")
                                .setParameter(1, nonce)
                                .executeUpdate()
                        == 1;
    }

    @Scheduled(every = "1m", delayed = "1m")
    @Transactional
    void expire() {
        database.createNativeQuery("delete from nonce where issued_at < ?1")
                .setParameter(1, clock.instant().minus(LIFETIME))
                .executeUpdate();
    }
}
