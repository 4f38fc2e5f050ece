package org.vesper.claimagent.vetting;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Instant;
import java.util.Set;
import java.util.function.Predicate;
import org.vesper.claimagent.check.ApprovedNames;
import org.vesper.claimagent.content.HostedContent;
import org.vesper.platform.audit.AuditTrail;
import org.vesper.platform.event.DomainEvent;
import org.vesper.platform.event.EventHandler;
import org.vesper.platform.event.Outbox;
import org.vesper.stir.number.NumberRange;

/** The three ends of a vetting: withdrawal, expiry, and the loss of its alternate number. The CA hears of each. */
@Singleton
class Withdrawals implements EventHandler {
    private static final int EXPIRIES_PER_RUN = 500;

    private final ApprovedNames names;
    private final Outbox outbox;
    private final AuditTrail audit;
    private final AlternateNumbers alternateNumbers;
    private final Clock clock;

    Withdrawals(ApprovedNames names, Outbox outbox, AuditTrail audit, AlternateNumbers alternateNumbers, Clock clock) {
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
    void expire() {
        for (String id : Application.dueToExpire(clock.instant(), EXPIRIES_PER_RUN)) {
            QuarkusTransaction.requiringNew()
                    .run(() -> end(
                            AuditTrail.SYSTEM,
                            Application.findById(id, LockModeType.PESSIMISTIC_WRITE),
                            Application.Status.EXPIRED,
                            "Its validity ended."));
        }
    }

    @Override
    public Set<Class<? extends DomainEvent>> interests() {
        return Set.of(DomainEvent.NumbersReleased.class, DomainEvent.NumbersPorted.class);
    }

    @Override
    public void apply(String issuer, DomainEvent event) {
        if (event instanceof DomainEvent.NumbersReleased release) {
            release.assignments()
                    .forEach(ended -> loseNumbers(
                            issuer,
                            issuer,
                            ended.numbers(),
                            application -> application.entity.equals(ended.entity()),
                            event.at()));
        } else if (event instanceof DomainEvent.NumbersPorted port) {
            loseNumbers(issuer, port.from(), port.numbers(), application -> true, event.at());
        }
    }

    // The entity's certificates for its other numbers would otherwise go on showing this one as vetted.
    private void loseNumbers(
            String actor, String respOrg, NumberRange numbers, Predicate<Application> concerned, Instant at) {
        for (String id : alternateNumbers.applicationsWithAnyOf(numbers)) {
            Application application = Application.findById(id, LockModeType.PESSIMISTIC_WRITE);
            if (application.respOrg.equals(respOrg)
                    && concerned.test(application)
                    && !application.submittedAt.isAfter(at)) {
                end(actor, application, Application.Status.WITHDRAWN, "Its apn is no longer the entity's number.");
            }
        }
    }

    private void end(String actor, Application application, Application.Status status, String because) {
        if (application.status == Application.Status.APPROVED) {
            outbox.add(application.claimAgent, new DomainEvent.VettingWithdrawn(application.id, clock.instant()));
        } else if (application.status != Application.Status.PENDING) {
            return;
        }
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
}
