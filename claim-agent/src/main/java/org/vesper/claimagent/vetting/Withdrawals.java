package org.vesper.claimagent.vetting;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.util.List;
import org.vesper.claimagent.check.ApprovedNames;
import org.vesper.claimagent.content.HostedContent;
import org.vesper.platform.audit.AuditTrail;
import org.vesper.platform.custody.MasterKey;
import org.vesper.platform.event.DomainEvent;
import org.vesper.platform.event.Outbox;
import org.vesper.stir.number.NumberSet;

/** Ends a vetting, or the part of it that rests on a lost number. The CA hears of each. */
@Singleton
class Withdrawals {
    private static final int EXPIRIES_PER_RUN = 500;

    private final ApprovedNames names;
    private final Outbox outbox;
    private final AuditTrail audit;
    private final AlternateNumbers alternateNumbers;
    private final MasterKey masterKey;
    private final Clock clock;

    Withdrawals(
            ApprovedNames names,
            Outbox outbox,
            AuditTrail audit,
            AlternateNumbers alternateNumbers,
            MasterKey masterKey,
            Clock clock) {
        this.masterKey = masterKey;
        this.names = names;
        this.outbox = outbox;
        this.audit = audit;
        this.alternateNumbers = alternateNumbers;
        this.clock = clock;
    }

    @Transactional
    Application withdraw(String party, String id, String reason) {
        Application application = Application.of(party, id, LockModeType.PESSIMISTIC_WRITE);
        end(party, application, Application.Status.WITHDRAWN, reason);
        return application;
    }

    @Scheduled(
            every = "2s",
            concurrentExecution = Scheduled.ConcurrentExecution.SKIP,
            skipExecutionIf = Scheduled.ApplicationNotRunning.class)
    void expireThoseDue() {
        for (String id : Application.dueToExpire(clock.instant(), EXPIRIES_PER_RUN)) {
            QuarkusTransaction.requiringNew()
                    .run(() -> Application.<Application>findByIdOptional(id, LockModeType.PESSIMISTIC_WRITE)
                            .ifPresent(this::expire));
        }
    }

    void expire(Application application) {
        end(AuditTrail.SYSTEM, application, Application.Status.EXPIRED, "Its validity ended.");
    }

    /**
     * Takes from a locked application what rests on numbers that its entity no longer holds.
     *
     * @param how what happened to them, such as "released"
     */
    void keepTo(String actor, Application application, Holdings holdings, String how) {
        if (holdings.equals(application.holdings())) {
            return;
        }
        application.hold(holdings);
        NumberSet lost = new NumberSet(holdings.lost());
        List<String> lostAlternates = alternateNumbers.of(application.id).stream()
                .filter(lost::covers)
                .toList();
        if (holdings.held().isEmpty()) {
            end(
                    actor,
                    application,
                    Application.Status.WITHDRAWN,
                    "Its last number was " + how + (lostAlternates.isEmpty() ? "" : ", and its apn is lost too")
                            + ". Apply again with a proof of the numbers that the entity holds now.");
        } else if (!lostAlternates.isEmpty()) {
            // The entity's certificates for its other numbers would otherwise go on showing this one as vetted.
            announceEnd(application);
            application.dropAlternateNumbers(lostAlternates, how, masterKey);
            alternateNumbers.remove(application.id, lostAlternates);
            audit.record(
                    actor,
                    "application.narrowed",
                    application.id,
                    "an alternate number was " + how,
                    application.claimAgent,
                    application.entity);
        }
    }

    /** Does nothing to an application that has ended already. */
    void end(String actor, Application application, Application.Status status, String because) {
        if (application.status != Application.Status.APPROVED && application.status != Application.Status.PENDING) {
            return;
        }
        announceEnd(application);
        application.end(status, because);
        HostedContent.setPublished(application.id, false);
        names.remove(application.id);
        alternateNumbers.remove(application.id);
        audit.record(
                actor,
                status == Application.Status.EXPIRED ? "application.expired" : "application.withdrawn",
                application.id,
                "",
                application.claimAgent,
                application.entity);
    }

    private void announceEnd(Application application) {
        if (application.status == Application.Status.APPROVED) {
            outbox.add(
                    application.claimAgent, new DomainEvent.VettingWithdrawn(application.vettingId(), clock.instant()));
        }
    }
}
