package org.vesper.ca.revocation;

import static java.util.Objects.requireNonNullElse;

import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.bouncycastle.asn1.x509.CRLReason;
import org.vesper.ca.issuer.Issuer;
import org.vesper.ca.issuer.Issuers;
import org.vesper.ca.key.CompromisedKeys;
import org.vesper.ca.key.KeyFingerprint;
import org.vesper.ca.ledger.IssuedCertificate;
import org.vesper.ca.ledger.Ledger;
import org.vesper.ca.notice.NoticeFeed;
import org.vesper.platform.audit.AuditTrail;
import org.vesper.platform.store.Locks;
import org.vesper.platform.trust.TrustSource;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.transparency.Sct;
import org.vesper.stir.trust.TrustList;

/**
 * Takes back into the ledger what the CA has signed and a restore has made it forget. The adoption itself revokes
 * nothing that may be good. It asks the holder to renew, so that a later revocation on a mere doubt fails no call.
 */
@Singleton
public class Adopter {
    /** A certificate or a precertificate, and a time at which it existed. */
    public record Found(Certificate certificate, Instant loggedAt) {}

    private final AdoptedCertificates table;
    private final AuthorityTokenRecords tokenRecords;
    private final RevocationOrders orders;
    private final CompromisedKeys compromised;
    private final Revoker revoker;
    private final Issuers issuers;
    private final Ledger ledger;
    private final NoticeFeed feed;
    private final AuditTrail audit;
    private final TrustSource trust;
    private final Locks locks;

    Adopter(
            AdoptedCertificates table,
            AuthorityTokenRecords tokenRecords,
            RevocationOrders orders,
            CompromisedKeys compromised,
            Revoker revoker,
            Issuers issuers,
            Ledger ledger,
            NoticeFeed feed,
            AuditTrail audit,
            TrustSource trust,
            Locks locks) {
        this.table = table;
        this.tokenRecords = tokenRecords;
        this.orders = orders;
        this.compromised = compromised;
        this.revoker = revoker;
        this.issuers = issuers;
        this.ledger = ledger;
        this.feed = feed;
        this.audit = audit;
        this.trust = trust;
        this.locks = locks;
    }

    /** The record that an adoption would give it. Empty unless one of these issuers has signed it. */
    public static Optional<IssuedCertificate> recordFor(Certificate certificate, List<Issuer> issuers) {
        return issuers.stream()
                .filter(issuer -> issuer.certificate().keyIdentifier().equals(certificate.issuerKeyIdentifier())
                        && certificate.isSignedBy(issuer.key().publicKey()))
                .findFirst()
                .flatMap(issuer -> certificate
                        .tnAuthList()
                        .map(scope -> new IssuedCertificate(
                                certificate.serial().toString(16),
                                issuer.id(),
                                IssuedCertificate.ADOPTED,
                                IssuedCertificate.UNKNOWN_ENTITY,
                                scope,
                                KeyFingerprint.of(certificate.toJava().getPublicKey()),
                                certificate.notBefore(),
                                certificate.notAfter(),
                                false)));
    }

    /** Passes over those that are known, or are another CA's. */
    @Transactional
    public void adopt(List<Found> found) {
        locks.take(AuthorityTokenRecords.LOCK);
        TrustList list = trust.current();
        List<Issuer> own = issuers.unexpired();
        List<Adopted> adopted = new ArrayList<>();
        for (Found each : found) {
            recordFor(each.certificate(), own)
                    .filter(issued -> ledger.findAll(List.of(issued.serial())).isEmpty())
                    .ifPresent(issued -> adopted.add(adopt(each, issued, list)));
        }
        if (adopted.isEmpty()) {
            return;
        }
        // A withdrawal that the CA knew when it issued them had barred its tokens already.
        Instant earliest =
                Collections.min(adopted.stream().map(Adopted::loggedAt).toList());
        revoker.end(
                AuditTrail.SYSTEM,
                "an earlier withdrawal may concern it",
                table.lossesOf(adopted, tokenRecords.withdrawalsSince(earliest.minus(Sct.CLOCK_SKEW))));
        revoker.giveNotice(
                AuditTrail.SYSTEM,
                "the trust list no longer backs it",
                adopted.stream()
                        .filter(certificate -> !certificate.isBackedBy(list))
                        .map(Adopted::serial)
                        .toList());
    }

    private Adopted adopt(Found found, IssuedCertificate issued, TrustList list) {
        Adopted adopted = Adopted.of(found.certificate(), found.loggedAt(), list);
        String serial = issued.serial();
        String entity = requireNonNullElse(adopted.carrier(), issued.entity());
        ledger.reserve(new Ledger.Reservation(
                serial,
                issued.issuer(),
                issued.account(),
                entity,
                issued.scope().der(),
                issued.key(),
                issued.notBefore(),
                issued.notAfter()));
        table.add(adopted);
        audit.record(
                AuditTrail.SYSTEM,
                "certificate.adopted",
                serial,
                "for " + issued.scope() + " until " + issued.notAfter(),
                entity);
        // A signer cannot replace a carrier's certificate.
        if (adopted.carrier() == null) {
            feed.addRevocations(List.of(new Ledger.Revoked(serial, entity, issued.issuer(), issued.notAfter())));
        }
        if (compromised.containsFor(issued.key(), adopted::belongsTo)) {
            revoker.revoke(AuditTrail.SYSTEM, serial, CRLReason.keyCompromise);
        }
        orders.carryOutWaiting(serial);
        return adopted;
    }
}
