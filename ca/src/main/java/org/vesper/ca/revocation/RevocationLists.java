package org.vesper.ca.revocation;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.runtime.Startup;
import io.quarkus.scheduler.Scheduled;
import jakarta.annotation.PostConstruct;
import jakarta.inject.Singleton;
import java.math.BigInteger;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.bouncycastle.asn1.x509.CRLReason;
import org.vesper.ca.issuer.IssuingCa;
import org.vesper.platform.store.Locks;
import org.vesper.platform.store.Sql;
import org.vesper.stir.certificate.CrlDraft;
import org.vesper.stir.encoding.Bytes;

/** The CRL. It is reissued in the transaction of each revocation, and hourly. */
@Startup
@Singleton
class RevocationLists {
    private static final Duration VALIDITY = Duration.ofDays(1);
    private static final Duration REISSUE = Duration.ofHours(1);

    record Published(long number, Instant thisUpdate, Bytes der) {}

    private final IssuingCa issuing;
    private final Locks locks;
    private final Sql sql;
    private final Clock clock;

    RevocationLists(IssuingCa issuing, Locks locks, Sql sql, Clock clock) {
        this.issuing = issuing;
        this.locks = locks;
        this.sql = sql;
        this.clock = clock;
    }

    Optional<Published> newest() {
        return sql.first(
                "select number, this_update, der from revocation_list order by number desc limit 1",
                row -> new Published(row.getLong(1), Sql.instant(row, 2), Bytes.of(row.getBytes(3))));
    }

    void publish() {
        QuarkusTransaction.joiningExisting().run(() -> {
            locks.take("revocation list");
            Optional<Published> last = newest();
            Instant now = Collections.max(
                    List.of(clock.instant(), last.map(Published::thisUpdate).orElse(Instant.EPOCH)));
            // From the time, so that restoring a backup cannot rewind it.
            long number =
                    Math.max(now.toEpochMilli(), last.map(Published::number).orElse(0L) + 1);
            // RFC 5280 section 3.3 keeps an entry for one list beyond its certificate's end.
            List<CrlDraft.Entry> entries = sql.query(
                    "select serial, revoked_at from issued_certificate where revoked_at is not null and not_after > ?",
                    row -> new CrlDraft.Entry(
                            new BigInteger(row.getString(1), 16), Sql.instant(row, 2), CRLReason.privilegeWithdrawn),
                    now.minus(REISSUE.multipliedBy(2)));
            sql.update(
                    "insert into revocation_list values (?, ?, ?)",
                    number,
                    now,
                    new CrlDraft(number, now, now.plus(VALIDITY), entries).sign(issuing.certificate(), issuing.key()));
            sql.update("delete from revocation_list where number < ?", number);
        });
    }

    @PostConstruct
    void start() {
        reissue();
    }

    @Scheduled(every = "1m", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void reissue() {
        if (newest().filter(list -> list.thisUpdate().plus(REISSUE).isAfter(clock.instant()))
                .isEmpty()) {
            publish();
        }
    }
}
