package org.vesper.claimagent.vetting;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Singleton;
import java.time.Clock;
import org.vesper.platform.authority.NewestTrust;
import org.vesper.platform.authority.TokenAccounts;
import org.vesper.platform.custody.MasterKey;
import org.vesper.platform.problem.Refusal;
import org.vesper.stir.constraint.VettedClaims;
import org.vesper.stir.trust.AuthorityToken;
import org.vesper.stir.trust.TrustList;

/** Warrants constraints tokens for the applications in force. A token account is an application's id. */
@Singleton
class Approvals implements TokenAccounts {
    private final NewestTrust trust;
    private final MasterKey masterKey;
    private final Clock clock;

    Approvals(NewestTrust trust, MasterKey masterKey, Clock clock) {
        this.trust = trust;
        this.masterKey = masterKey;
        this.clock = clock;
    }

    VettedClaims claimsOf(String id) {
        TrustList list = trust.get();
        return stillVetted(inForce(id), list);
    }

    @Override
    public boolean isHeldBy(String account, String entity) {
        return Application.count("id = ?1 and entity = ?2", account, entity) == 1;
    }

    @Override
    public String hostOf(String account) {
        return Application.<Application>findByIdOptional(account)
                .orElseThrow(() -> Refusal.notFound("account " + account))
                .claimAgent;
    }

    @Override
    public AuthorityToken warrant(String account, AuthorityToken.Atc asked) {
        if (!asked.tktype().equals(AuthorityToken.CLAIM_CONSTRAINTS)) {
            throw Refusal.invalid("tktype", "A Claim Agent issues tokens of the type JWTClaimConstraints only.");
        }
        TrustList list = trust.get();
        Application application = inForce(account);
        if (!asked.value().equals(stillVetted(application, list).constraints().der())) {
            throw Refusal.forbidden(
                    "tkvalue is not what was approved and is still vetted. Send the constraints that the application has now.");
        }
        // Lost numbers stay in the token. A certificate needs the RespOrg's token too, and a number that is given back
        // must not cost the others their name.
        return AuthorityToken.issue(application.claimAgent, application.entity, asked, clock.instant())
                .vettedAs(application.vettingId(), application.numbers())
                .vettedUntil(requireNonNull(application.expiresAt));
    }

    /** Nothing stored is changed, so a type that the agent is given back returns by itself. */
    private VettedClaims stillVetted(Application application, TrustList list) {
        TrustList.ClaimAgent agent = list.claimAgent(application.claimAgent)
                .orElseThrow(() ->
                        Refusal.forbidden(application.claimAgent + " is suspended, or is not on the trust list."));
        VettedClaims claims = Narrowing.toTypes(application.claims(masterKey), agent.claimTypes());
        if (claims.choices().allMatch(choice -> choice.claims().isEmpty())) {
            throw Refusal.forbidden(agent.id() + " may no longer vet any of the application's types of claim.");
        }
        return claims;
    }

    private Application inForce(String id) {
        return Application.<Application>findByIdOptional(id)
                .filter(found -> found.isInForce(clock.instant()))
                .orElseThrow(() ->
                        Refusal.forbidden("The application is not approved, or has been withdrawn or has expired."));
    }
}
