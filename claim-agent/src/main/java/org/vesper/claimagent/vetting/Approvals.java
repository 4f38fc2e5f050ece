package org.vesper.claimagent.vetting;

import jakarta.inject.Singleton;
import java.time.Clock;
import org.vesper.platform.authority.TokenAccounts;
import org.vesper.platform.custody.MasterKey;
import org.vesper.platform.problem.Refusal;
import org.vesper.stir.constraint.VettedClaims;
import org.vesper.stir.trust.AuthorityToken;

/** Warrants constraints tokens for the applications in force. A token account is an application's id. */
@Singleton
class Approvals implements TokenAccounts {
    private final MasterKey masterKey;
    private final Clock clock;

    Approvals(MasterKey masterKey, Clock clock) {
        this.masterKey = masterKey;
        this.clock = clock;
    }

    VettedClaims claimsOf(String id) {
        return inForce(id).claims(masterKey);
    }

    @Override
    public boolean isHeldBy(String account, String entity) {
        return Application.count("id = ?1 and entity = ?2", account, entity) == 1;
    }

    @Override
    public String hostOf(String account) {
        return Application.<Application>findById(account).claimAgent;
    }

    @Override
    public AuthorityToken warrant(String account, AuthorityToken.Atc asked) {
        if (!asked.tktype().equals(AuthorityToken.CLAIM_CONSTRAINTS)) {
            throw Refusal.invalid("tktype", "A Claim Agent issues tokens of the type JWTClaimConstraints only.");
        }
        Application application = inForce(account);
        if (!asked.value().equals(application.claims(masterKey).constraints().der())) {
            throw Refusal.forbidden("tkvalue is not what was approved. Send the application's constraints.");
        }
        return AuthorityToken.issue(application.claimAgent, application.entity, asked, clock.instant())
                .vettedAs(application.id, application.numbers());
    }

    private Application inForce(String id) {
        return Application.<Application>findByIdOptional(id)
                .filter(found -> found.isInForce(clock.instant()))
                .orElseThrow(() ->
                        Refusal.forbidden("The application is not approved, or has been withdrawn or has expired."));
    }
}
