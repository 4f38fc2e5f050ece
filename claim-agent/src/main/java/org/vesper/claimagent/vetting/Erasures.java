package org.vesper.claimagent.vetting;

import jakarta.inject.Singleton;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.util.Set;
import org.vesper.claimagent.content.HostedContent;
import org.vesper.platform.audit.AuditTrail;
import org.vesper.platform.authority.Grants;
import org.vesper.platform.event.DomainEvent;
import org.vesper.platform.event.EventHandler;
import org.vesper.platform.problem.Refusal;
import org.vesper.platform.store.Ids;

/** Erases applications, and follows the end of an entity or of its credentials. */
@Singleton
class Erasures implements EventHandler {
    private final Withdrawals withdrawals;
    private final ProofCutoffs cutoffs;
    private final Grants grants;
    private final AuditTrail audit;
    private final Clock clock;

    Erasures(Withdrawals withdrawals, ProofCutoffs cutoffs, Grants grants, AuditTrail audit, Clock clock) {
        this.withdrawals = withdrawals;
        this.cutoffs = cutoffs;
        this.grants = grants;
        this.audit = audit;
        this.clock = clock;
    }

    @Transactional
    void erase(String party, String id) {
        Application application = Application.of(party, id, LockModeType.PESSIMISTIC_WRITE);
        if (application.status == Application.Status.PENDING || application.isInForce(clock.instant())) {
            throw Refusal.conflict(null, "The application is pending or approved. Withdraw it, and then erase it.");
        }
        // It may have expired since the job last ran, and the CA has yet to hear of that.
        withdrawals.expire(application);
        erase(party, application);
    }

    @Override
    public Set<Class<? extends DomainEvent>> interests() {
        return Set.of(DomainEvent.CredentialsWithdrawn.class, DomainEvent.EntityErased.class);
    }

    @Override
    public void apply(String issuer, DomainEvent event) {
        if (event instanceof DomainEvent.CredentialsWithdrawn withdrawn) {
            grants.endUpTo(issuer, withdrawn.entity(), event.at());
            cutoffs.addForAllNumbers(withdrawn.entity(), event.at());
        } else if (event instanceof DomainEvent.EntityErased erased) {
            // An id of release 1 has no tag. A RespOrg then speaks only for applications with its own proof.
            boolean isItsCustomer = Ids.isTaggedFor(issuer, erased.entity());
            for (Application application : Application.lockAllOf(erased.entity())) {
                if (isItsCustomer || application.respOrg.equals(issuer)) {
                    withdrawals.end(issuer, application, Application.Status.WITHDRAWN, "Its entity was erased.");
                    erase(issuer, application);
                }
            }
        }
    }

    private void erase(String actor, Application application) {
        grants.endFor(actor, application.entity, application.id);
        HostedContent.erase(application.id);
        audit.record(actor, "application.erased", application.id, "", application.claimAgent, application.entity);
        application.delete();
    }
}
