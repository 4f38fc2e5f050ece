package org.vesper.ca.revocation;

import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.bouncycastle.asn1.x509.CRLReason;
import org.jspecify.annotations.Nullable;
import org.vesper.ca.issuer.CaConfig;
import org.vesper.ca.issuer.Issuers;
import org.vesper.ca.key.CompromisedKeys;
import org.vesper.ca.key.KeyFingerprint;
import org.vesper.ca.ledger.IssuedCertificate;
import org.vesper.ca.ledger.Ledger;
import org.vesper.ca.notice.NoticeFeed;
import org.vesper.platform.audit.AuditTrail;
import org.vesper.platform.store.Locks;

/**
 * Revokes certificates, at once or after a notice in which their holders can replace them. The feed's entry commits with
 * the decision, and the new CRL with the revocation.
 */
@Startup
@Singleton
@Transactional
public class Revoker {
    private static final Duration LONGEST_NOTICE = Duration.ofHours(1);

    private final AuthorityTokenRecords tokenRecords;
    private final AdoptedCertificates adopted;
    private final CompromisedKeys compromised;
    private final RevocationLists lists;
    private final Issuers issuers;
    private final AuditTrail audit;
    private final Locks locks;
    private final Ledger ledger;
    private final NoticeFeed feed;
    private final Duration notice;
    private final Clock clock;

    Revoker(
            AuthorityTokenRecords tokenRecords,
            AdoptedCertificates adopted,
            CompromisedKeys compromised,
            RevocationLists lists,
            Issuers issuers,
            AuditTrail audit,
            Locks locks,
            Ledger ledger,
            NoticeFeed feed,
            CaConfig config,
            Clock clock) {
        if (config.revocationNotice().isNegative() || config.revocationNotice().compareTo(LONGEST_NOTICE) > 0) {
            throw new IllegalStateException("vesper.ca.revocation-notice must be from 0 to an hour");
        }
        this.feed = feed;
        this.notice = config.revocationNotice();
        this.tokenRecords = tokenRecords;
        this.adopted = adopted;
        this.compromised = compromised;
        this.lists = lists;
        this.issuers = issuers;
        this.audit = audit;
        this.locks = locks;
        this.ledger = ledger;
        this.clock = clock;
    }

    /** False if it was revoked already. The reason is a code of RFC 5280 section 5.3.1. */
    public boolean revoke(String actor, String serial, int reason) {
        locks.take(AuthorityTokenRecords.LOCK);
        return !revokeAll(actor, "on request, with the reason " + reason, reason, List.of(serial))
                .isEmpty();
    }

    /**
     * Bars a key and revokes its certificates: all of them, or those of one entity. One that was revoked for a lesser
     * reason gets this one. It gives the serials that changed.
     */
    public List<String> revokeKey(String actor, KeyFingerprint key, @Nullable String entity) {
        locks.take(AuthorityTokenRecords.LOCK);
        compromised.add(key, entity);
        return revokeAll(actor, "its key is compromised", CRLReason.keyCompromise, ledger.serialsOf(key, entity));
    }

    /** Revokes one certificate on the word of the administrator or the operator. */
    public void order(String actor, IssuedCertificate certificate, boolean keyCompromised) {
        if (keyCompromised) {
            // Anyone can order with a copy of another's CSR, so this certificate proves nothing against other entities.
            // But if its entity is unknown, the key can only be barred for all.
            boolean known = !certificate.entity().equals(IssuedCertificate.UNKNOWN_ENTITY);
            revokeKey(actor, certificate.key(), known ? certificate.entity() : null);
        } else {
            giveNotice(actor, "by order", List.of(certificate.serial()));
        }
    }

    void withdraw(String actor, String cause, List<Withdrawal> withdrawals) {
        locks.take(AuthorityTokenRecords.LOCK);
        List<Loss> losses = new ArrayList<>(adopted.lossesBy(withdrawals));
        withdrawals.forEach(withdrawal -> losses.addAll(tokenRecords.withdraw(withdrawal)));
        end(actor, cause, losses);
    }

    void giveNotice(String actor, String cause, List<String> serials) {
        locks.take(AuthorityTokenRecords.LOCK);
        announce(actor, cause, serials, notice);
    }

    /** A certificate that has good calls left gets the notice, and any other is revoked at once. */
    void end(String actor, String cause, List<Loss> all) {
        locks.take(AuthorityTokenRecords.LOCK);
        Map<String, List<Loss>> losses = all.stream().collect(Collectors.groupingBy(Loss::serial));
        Map<Duration, List<String>> byDelay = ledger.findAll(losses.keySet()).stream()
                .collect(Collectors.groupingBy(
                        issued -> Loss.leaveNothingOf(issued.scope(), losses.getOrDefault(issued.serial(), List.of()))
                                ? Duration.ZERO
                                : notice,
                        Collectors.mapping(IssuedCertificate::serial, Collectors.toList())));
        byDelay.forEach((delay, serials) -> announce(actor, cause, serials, delay));
    }

    /** Bars tokens, and leaves the certificates that were issued with them. */
    void bar(Withdrawal withdrawal) {
        locks.take(AuthorityTokenRecords.LOCK);
        tokenRecords.withdraw(withdrawal);
    }

    /** Puts on the CRL whatever has had its notice. */
    void revokeDue() {
        locks.take(AuthorityTokenRecords.LOCK);
        publish(ledger.revokeDue(clock.instant()));
    }

    private void announce(String actor, String cause, List<String> serials, Duration delay) {
        Instant now = clock.instant();
        Instant due = now.plus(delay);
        report(actor, cause + "; on the CRL from " + due, ledger.announce(serials, due, now));
        if (delay.isZero()) {
            publish(ledger.revokeDue(now));
        }
    }

    private List<String> revokeAll(String actor, String cause, int reason, List<String> serials) {
        List<Ledger.Revoked> revoked = ledger.revoke(serials, reason, clock.instant());
        report(actor, cause, revoked);
        publish(revoked);
        return revoked.stream().map(Ledger.Revoked::serial).toList();
    }

    private void report(String actor, String detail, List<Ledger.Revoked> revoked) {
        revoked.forEach(certificate ->
                audit.record(actor, "certificate.revoked", certificate.serial(), detail, certificate.entity()));
        feed.addRevocations(revoked);
    }

    private void publish(List<Ledger.Revoked> revoked) {
        revoked.stream()
                .map(Ledger.Revoked::issuer)
                .distinct()
                .forEach(issuer -> lists.publish(issuers.find(issuer).orElseThrow()));
    }
}
