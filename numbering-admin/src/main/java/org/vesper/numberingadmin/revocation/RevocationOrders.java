package org.vesper.numberingadmin.revocation;

import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.vesper.numberingadmin.certificate.ObservedCertificate;
import org.vesper.numberingadmin.participant.RegistryChanges;
import org.vesper.platform.audit.AuditTrail;
import org.vesper.platform.event.DomainEvent;
import org.vesper.platform.problem.Refusal;
import org.vesper.platform.store.Sql;
import org.vesper.platform.trust.TrustSource;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.UnreadableException;
import org.vesper.stir.transparency.LoggedCertificate;
import org.vesper.stir.trust.TrustList;

/** Orders a CA to revoke one logged certificate, and remembers that it did. */
@Singleton
public class RevocationOrders {
    /** What the administrator has ordered. The CA's CRL shows whether it has obeyed. */
    public record OrderedRevocation(String certificate, boolean keyCompromised, Instant orderedAt) {}

    private final RegistryChanges changes;
    private final TrustSource trust;
    private final AuditTrail audit;
    private final Sql sql;
    private final Clock clock;

    RevocationOrders(RegistryChanges changes, TrustSource trust, AuditTrail audit, Sql sql, Clock clock) {
        this.changes = changes;
        this.trust = trust;
        this.audit = audit;
        this.sql = sql;
        this.clock = clock;
    }

    /** Why no order can be given for this certificate, if none can. */
    public Optional<String> obstacleTo(ObservedCertificate observed) {
        if (observed.certificate().notAfter().isBefore(clock.instant())) {
            return Optional.of("The certificate has expired, so there is nothing to revoke.");
        }
        Optional<Bytes> issuer = issuerOf(observed);
        if (issuer.isEmpty()) {
            return Optional.of(
                    "The certificate has no authority key identifier, by which a CA would know it. Suspend its CA instead.");
        }
        return namesAnotherCa(observed, issuer.get())
                ? Optional.of(
                        "The certificate names the key of a CA under whose root it was not logged. Suspend its own CA instead.")
                : Optional.empty();
    }

    /** An order may be repeated, and is then sent again. A key that was once compromised stays so. */
    @Transactional
    public OrderedRevocation order(String actor, ObservedCertificate observed, boolean keyCompromised, String reason) {
        obstacleTo(observed).ifPresent(obstacle -> {
            throw Refusal.unprocessable(null, obstacle);
        });
        Instant now = clock.instant();
        OrderedRevocation order = sql.query(
                        "insert into ordered_revocation as earlier (certificate, key_compromised, ordered_at) values (?, ?, ?)"
                                + " on conflict (certificate) do update set key_compromised = earlier.key_compromised or excluded.key_compromised"
                                + " returning certificate, key_compromised, ordered_at",
                        RevocationOrders::read,
                        observed.id(),
                        keyCompromised,
                        now)
                .get(0);
        changes.announce(new DomainEvent.RevocationOrdered(
                issuerOf(observed).orElseThrow(),
                observed.certificate().serial().toString(16),
                order.keyCompromised(),
                now));
        audit.record(
                actor,
                "revocation.ordered",
                observed.id(),
                (order.keyCompromised() ? "its key is compromised: " : "") + reason);
        return order;
    }

    public Optional<OrderedRevocation> of(String certificate) {
        return sql.first(
                "select certificate, key_compromised, ordered_at from ordered_revocation where certificate = ?",
                RevocationOrders::read,
                certificate);
    }

    /** A rogue CA could copy another's key identifier and serial, so that the order would hit a good certificate. */
    private boolean namesAnotherCa(ObservedCertificate observed, Bytes issuer) {
        List<TrustList.Ca> cas = trust.current().cas();
        List<Certificate> ownRoots = cas.stream()
                .filter(ca -> ca.id().equals(observed.ca()))
                .flatMap(ca -> ca.roots().stream())
                .toList();
        List<TrustList.Ca> named = cas.stream()
                .filter(ca -> ca.crls().stream()
                        .anyMatch(crl -> crl.signer().keyIdentifier().equals(Optional.of(issuer))))
                .toList();
        return !named.isEmpty() && named.stream().allMatch(ca -> Collections.disjoint(ca.roots(), ownRoots));
    }

    private static Optional<Bytes> issuerOf(ObservedCertificate observed) {
        try {
            return LoggedCertificate.issuerKeyIdIn(observed.leaf());
        } catch (UnreadableException e) {
            return Optional.empty();
        }
    }

    private static OrderedRevocation read(ResultSet row) throws SQLException {
        return new OrderedRevocation(row.getString(1), row.getBoolean(2), Sql.instant(row, 3));
    }
}
