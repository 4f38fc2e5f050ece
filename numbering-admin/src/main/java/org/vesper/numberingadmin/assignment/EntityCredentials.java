package org.vesper.numberingadmin.assignment;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Instant;
import org.jboss.logging.Logger;
import org.vesper.numberingadmin.credential.CredentialIssuer;
import org.vesper.numberingadmin.credential.CredentialWithdrawals;
import org.vesper.numberingadmin.participant.RegistryChanges;
import org.vesper.platform.audit.AuditTrail;
import org.vesper.platform.client.ApiException;
import org.vesper.platform.client.Credentials;
import org.vesper.platform.client.Role;
import org.vesper.platform.event.DomainEvent;
import org.vesper.platform.store.Locks;

/** Issues and withdraws the client credentials of entities. */
@Singleton
public class EntityCredentials {
    /** How far a withdrawal has come. */
    public enum Outcome {
        DONE,
        /** Tokens and grants have ended. The client is deleted when Keycloak is back. */
        CLIENT_LEFT,
        /** Grants have ended. The entity has no client here, and its RespOrg has used up its room on the trust list. */
        NOT_LISTED
    }

    /** Every service downloads the list, and a RespOrg can make up any number of ids. */
    static final int MAX_LISTED = 1000;

    private static final Logger LOG = Logger.getLogger(EntityCredentials.class);

    private final CredentialIssuer issuer;
    private final CredentialWithdrawals withdrawals;
    private final RegistryChanges changes;
    private final AuditTrail audit;
    private final Locks locks;
    private final Clock clock;

    EntityCredentials(
            CredentialIssuer issuer,
            CredentialWithdrawals withdrawals,
            RegistryChanges changes,
            AuditTrail audit,
            Locks locks,
            Clock clock) {
        this.issuer = issuer;
        this.withdrawals = withdrawals;
        this.changes = changes;
        this.audit = audit;
        this.locks = locks;
        this.clock = clock;
    }

    @Transactional
    Credentials issue(String respOrg, String entity) {
        finishWithdrawal(entity);
        audit.record(respOrg, "credentials.issued", entity, "", entity);
        return issuer.issue(entity, Role.ENTITY, withdrawals.of(entity).map(CredentialWithdrawals.Withdrawal::at));
    }

    /** It takes effect even while Keycloak is down, since a thief's tokens and grants work without Keycloak. */
    @Transactional
    public Outcome withdraw(String actor, String entity, String respOrg) {
        lock(entity);
        audit.record(actor, "credentials.withdrawn", entity, "", entity, respOrg);
        boolean hadClient;
        try {
            hadClient = issuer.withdraw(entity);
        } catch (ApiException e) {
            LOG.warn("The client of " + entity + " will be deleted later: " + e.getMessage());
            endTokensAndGrants(entity, respOrg, true);
            return Outcome.CLIENT_LEFT;
        }
        if (!hadClient
                && actor.equals(respOrg)
                && withdrawals.of(entity).isEmpty()
                && withdrawals.countOf(respOrg) >= MAX_LISTED) {
            changes.announce(new DomainEvent.CredentialsWithdrawn(entity, clock.instant()));
            return Outcome.NOT_LISTED;
        }
        endTokensAndGrants(entity, respOrg, false);
        return Outcome.DONE;
    }

    @Scheduled(every = "2s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void deleteClientsThatAreLeft() {
        try {
            for (CredentialWithdrawals.Withdrawal each : withdrawals.withClientLeft()) {
                QuarkusTransaction.requiringNew().run(() -> finishWithdrawal(each.entity()));
            }
        } catch (ApiException e) {
            LOG.warn("A withdrawn client is not deleted yet: " + e.getMessage());
        }
    }

    /** The client may have given out tokens until now, so those end too. */
    private void finishWithdrawal(String entity) {
        lock(entity);
        withdrawals
                .of(entity)
                .filter(CredentialWithdrawals.Withdrawal::clientLeft)
                .ifPresent(left -> {
                    issuer.withdraw(entity);
                    endTokensAndGrants(entity, left.respOrg(), false);
                });
    }

    private void endTokensAndGrants(String entity, String respOrg, boolean clientLeft) {
        Instant now = clock.instant();
        changes.publishing(() -> withdrawals.add(entity, respOrg, now, clientLeft));
        changes.announce(new DomainEvent.CredentialsWithdrawn(entity, now));
    }

    private void lock(String entity) {
        locks.take("credentials of " + entity);
    }
}
