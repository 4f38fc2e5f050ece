package org.vesper.platform.authority;

import jakarta.inject.Singleton;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.audit.AuditTrail;
import org.vesper.platform.caller.PartyRateLimit;
import org.vesper.platform.problem.Refusal;
import org.vesper.platform.store.Locks;

/** Checks grants, ends them in bulk, and keeps each entity within its limits. */
@Singleton
public class Grants {
    /** An entity may have 1,000 personas, each with a grant of its own, and may be replacing them all. */
    static final int MAX_PER_ENTITY = 5000;

    private final TokenAccounts accounts;
    private final PartyRateLimit rate;
    private final AuditTrail audit;
    private final Locks locks;

    Grants(TokenAccounts accounts, PartyRateLimit rate, AuditTrail audit, Locks locks) {
        this.rate = rate;
        this.accounts = accounts;
        this.audit = audit;
        this.locks = locks;
    }

    /** RFC 9448 section 5.5 wants one answer, 403, for bad credentials and for an unknown account. */
    public void require(String account, @Nullable String authorization) {
        TokenGrant grant = TokenGrant.presented(account, authorization)
                .orElseThrow(
                        () -> Refusal.forbidden(
                                "This route needs the secret of a grant for that account as its bearer token. The grant may have been revoked."));
        rate.countGrantOf(grant.entity);
    }

    /** Ends the grants that an entity made no later than {@code at}. Those made with its next credentials stay. */
    public void endUpTo(String actor, String entity, Instant at) {
        lock(entity);
        TokenGrant.<TokenGrant>list("entity = ?1 and createdAt <= ?2 order by id", entity, at)
                .forEach(grant -> end(actor, grant));
    }

    /** Call it while the account still exists, in the transaction that erases it. */
    public void endFor(String actor, String entity, String account) {
        lock(entity);
        TokenGrant.<TokenGrant>list("entity = ?1 and account = ?2 order by id", entity, account)
                .forEach(grant -> end(actor, grant));
    }

    /** An entity's grants change only under this lock. */
    void lock(String entity) {
        locks.take("grants of " + entity);
    }

    void requireRoom(String entity) {
        if (TokenGrant.count("entity", entity) >= MAX_PER_ENTITY) {
            throw Refusal.conflict(
                    null, "An entity may have " + MAX_PER_ENTITY + " grants here. Revoke one that is no longer used.");
        }
    }

    void end(String actor, TokenGrant grant) {
        grant.delete();
        audit.record(
                actor,
                "grant.revoked",
                grant.id,
                "for the account " + grant.account,
                grant.entity,
                accounts.hostOf(grant.account));
    }
}
