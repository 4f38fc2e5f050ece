package org.vesper.ca.revocation;

import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import java.math.BigInteger;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import org.vesper.ca.ledger.IssuedCertificate;
import org.vesper.ca.ledger.Ledger;
import org.vesper.platform.event.DomainEvent;
import org.vesper.platform.event.EventHandler;
import org.vesper.platform.store.Locks;
import org.vesper.platform.store.Sql;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.trust.TrustList;

/**
 * The administrator's orders to revoke one certificate. Every CA gets each. One for an unknown serial is nearly always
 * another CA's, but it is kept, since a restored CA may yet adopt the certificate.
 */
@Singleton
class RevocationOrders implements EventHandler {
    private static final Duration MEMORY = Duration.ofDays(31);

    private final Ledger ledger;
    private final Revoker revoker;
    private final Locks locks;
    private final Sql sql;
    private final Clock clock;

    RevocationOrders(Ledger ledger, Revoker revoker, Locks locks, Sql sql, Clock clock) {
        this.ledger = ledger;
        this.revoker = revoker;
        this.locks = locks;
        this.sql = sql;
        this.clock = clock;
    }

    @Override
    public Set<Class<? extends DomainEvent>> interests() {
        return Set.of(DomainEvent.RevocationOrdered.class);
    }

    @Override
    public void apply(String administrator, DomainEvent event) {
        if (event instanceof DomainEvent.RevocationOrdered order && Ledger.isSerial(order.serial())) {
            // Or an adoption could pass between the look-up and the insert.
            locks.take(AuthorityTokenRecords.LOCK);
            if (!carryOut(order)) {
                sql.update(
                        "insert into waiting_order (serial, issuer_key_id, key_compromised, recorded_at) values (?, ?, ?, ?)",
                        new BigInteger(order.serial(), 16).toString(16),
                        order.issuerKeyId(),
                        order.keyCompromised(),
                        clock.instant());
            }
        }
    }

    void carryOutWaiting(String serial) {
        sql.query(
                        "select issuer_key_id, key_compromised, recorded_at from waiting_order where serial = ?",
                        row -> new DomainEvent.RevocationOrdered(
                                Bytes.of(row.getBytes(1)), serial, row.getBoolean(2), Sql.instant(row, 3)),
                        serial)
                .forEach(this::carryOut);
    }

    @Scheduled(every = "1h", delayed = "10m")
    void forget() {
        sql.update(
                "delete from waiting_order where recorded_at < ?",
                clock.instant().minus(MEMORY));
    }

    /** False if the certificate is not known here. */
    private boolean carryOut(DomainEvent.RevocationOrdered order) {
        Optional<IssuedCertificate> issued = ledger.find(
                new BigInteger(order.serial(), 16),
                issuer -> issuer.certificate().keyIdentifier().equals(Optional.of(order.issuerKeyId())));
        issued.ifPresent(certificate -> revoker.order(TrustList.ADMINISTRATOR, certificate, order.keyCompromised()));
        return issued.isPresent();
    }
}
