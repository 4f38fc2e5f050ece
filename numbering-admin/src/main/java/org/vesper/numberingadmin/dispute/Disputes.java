package org.vesper.numberingadmin.dispute;

import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jboss.logging.Logger;
import org.vesper.numberingadmin.certificate.ObservedCertificate;
import org.vesper.numberingadmin.certificate.ObservedCertificates;
import org.vesper.numberingadmin.participant.RegistryChanges;
import org.vesper.numberingadmin.revocation.RevocationOrders;
import org.vesper.platform.audit.AuditTrail;
import org.vesper.platform.event.DomainEvent;
import org.vesper.platform.problem.Refusal;
import org.vesper.platform.store.Locks;
import org.vesper.stir.trust.TrustList;

/** Opens and settles disputes. Each change is an event, and is on the audit trail. */
@Startup
@Singleton
@Transactional
public class Disputes {
    private static final Logger LOG = Logger.getLogger(Disputes.class);
    private static final int MAX_STEPS = 100;
    private static final int MAX_OBJECTIONS = 100;
    private static final List<DisputeState> UNSETTLED = List.of(DisputeState.OPEN, DisputeState.ANSWERED);

    private final RegistryChanges changes;
    private final ObservedCertificates observedCertificates;
    private final RevocationOrders revocations;
    private final AuditTrail audit;
    private final Locks locks;
    private final Clock clock;

    Disputes(
            RegistryChanges changes,
            ObservedCertificates observedCertificates,
            RevocationOrders revocations,
            AuditTrail audit,
            Locks locks,
            MeterRegistry metrics,
            Clock clock) {
        this.changes = changes;
        this.observedCertificates = observedCertificates;
        this.revocations = revocations;
        this.audit = audit;
        this.locks = locks;
        this.clock = clock;
        metrics.gauge(
                "vesper.disputes.open",
                this,
                self -> QuarkusTransaction.requiringNew().call(() -> Dispute.count("state in ?1", UNSETTLED)));
    }

    /** Gives the dispute that this fault has already, unless that was cleared. */
    public DisputeView raise(Finding finding, String note) {
        locks.take("dispute " + finding.cause());
        return Dispute.<Dispute>find(
                        "kind = ?1 and cause = ?2 and state <> ?3",
                        finding.kind(),
                        finding.cause(),
                        DisputeState.CLEARED)
                .firstResultOptional()
                .map(Dispute::view)
                .orElseGet(() -> {
                    Dispute dispute = new Dispute(finding, clock.instant());
                    dispute.persist();
                    LOG.warn("Dispute " + dispute.id + " is open: " + dispute.kind + " about " + dispute.subject);
                    return step(dispute, AuditTrail.SYSTEM, DisputeState.OPEN, note);
                });
    }

    /** The subject is the id of a certificate or of a log. */
    public void clear(DisputeKind kind, String subject, String note) {
        Dispute.<Dispute>find("kind = ?1 and subject = ?2 and state in ?3", kind, subject, UNSETTLED)
                .withLock(LockModeType.PESSIMISTIC_WRITE)
                .list()
                .forEach(dispute -> step(dispute, AuditTrail.SYSTEM, DisputeState.CLEARED, note));
    }

    /** Does nothing to one that has been settled meanwhile. */
    public void clear(String id, String note) {
        Dispute dispute = visible(id, Optional.empty(), LockModeType.PESSIMISTIC_WRITE);
        if (!dispute.state.isSettled()) {
            step(dispute, AuditTrail.SYSTEM, DisputeState.CLEARED, note);
        }
    }

    /** By the cause of each. */
    public Map<String, DisputeView> unsettled(DisputeKind kind) {
        return Dispute.<Dispute>list("kind = ?1 and state in ?2", kind, UNSETTLED).stream()
                .collect(Collectors.toMap(dispute -> dispute.cause, Dispute::view));
    }

    /** Opens the dispute of an entity's objection, whose cause ends in the entity's id. A repeated one is never refused. */
    public DisputeView raiseObjection(String entity, Finding finding, String note) {
        locks.take("objections of " + entity);
        long others = Dispute.count(
                "kind = ?1 and state in ?2 and cause like ?3 and cause <> ?4",
                DisputeKind.DISOWNED,
                UNSETTLED,
                "% " + entity,
                finding.cause());
        if (others >= MAX_OBJECTIONS) {
            throw Refusal.unprocessable(
                    null,
                    "An entity may have " + MAX_OBJECTIONS
                            + " objections that wait for a ruling. Ask your RespOrg for help.");
        }
        return raise(finding, note);
    }

    DisputeView move(String id, Optional<String> scope, String actor, DisputeState state, String note) {
        Dispute dispute = visible(id, scope, LockModeType.PESSIMISTIC_WRITE);
        if (dispute.state.isSettled()) {
            throw Refusal.conflict(null, "The dispute is " + dispute.state + ", which is final.");
        }
        if (!state.isSettled() && dispute.view().history().size() >= MAX_STEPS) {
            throw Refusal.conflict(null, "A dispute takes at most " + MAX_STEPS + " statements.");
        }
        if (state == DisputeState.UPHELD && dispute.view().evidence().certificates() != null) {
            revoke(actor, dispute);
        }
        return step(dispute, actor, state, note);
    }

    static Dispute visible(String id, Optional<String> scope, LockModeType lock) {
        return Dispute.<Dispute>findByIdOptional(id, lock)
                .filter(dispute ->
                        scope.map(List.of(dispute.respOrgs)::contains).orElse(true))
                .orElseThrow(() -> Refusal.notFound("dispute " + id));
    }

    /** The ruling stands even if no order can be given, and the audit trail then says why. */
    private void revoke(String actor, Dispute upheld) {
        ObservedCertificate disputed = observedCertificates.named(upheld.subject);
        revocations
                .obstacleTo(disputed)
                .ifPresentOrElse(
                        obstacle -> audit.record(actor, "revocation.omitted", disputed.id(), obstacle),
                        () -> revocations.order(actor, disputed, false, "dispute " + upheld.id + " was upheld"));
    }

    private DisputeView step(Dispute dispute, String actor, DisputeState state, String note) {
        Instant now = clock.instant();
        dispute.take(new DisputeView.Step(now, actor, state, note));
        DisputeView view = dispute.view();
        changes.announce(new DomainEvent.DisputeChanged(
                view.id(),
                view.history().size(),
                view.kind().toString(),
                state.toString(),
                view.respOrgs(),
                view.evidence().numbers(),
                now));
        audit.record(
                actor,
                "dispute." + state,
                view.id(),
                view.kind() + " about " + dispute.subject,
                Stream.concat(view.respOrgs().stream(), Stream.of(TrustList.ADMINISTRATOR))
                        .toArray(String[]::new));
        return view;
    }
}
