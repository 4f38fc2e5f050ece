package org.vesper.claimagent.vetting;

import jakarta.inject.Singleton;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.util.Optional;
import org.vesper.claimagent.logo.Logo;
import org.vesper.platform.authority.AuthorityKeys;
import org.vesper.platform.authority.TokenAccounts;
import org.vesper.platform.custody.MasterKey;
import org.vesper.platform.problem.Refusal;
import org.vesper.platform.trust.TrustSource;
import org.vesper.stir.constraint.VettedClaims;
import org.vesper.stir.crypto.SigningKey;
import org.vesper.stir.crypto.VerifyingKey;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.trust.AuthorityToken;
import org.vesper.stir.trust.TokenRefusedException;
import org.vesper.stir.trust.TrustList;
import org.vesper.stir.trust.ValidToken;

/** Takes applications, and warrants constraints tokens for those approved. A token account is an application's id. */
@Singleton
class Vetting implements TokenAccounts {
    private final TrustSource trust;
    private final MasterKey masterKey;
    private final AuthorityKeys keys;
    private final Clock clock;

    Vetting(TrustSource trust, MasterKey masterKey, AuthorityKeys keys, Clock clock) {
        this.keys = keys;
        this.trust = trust;
        this.masterKey = masterKey;
        this.clock = clock;
    }

    @Transactional
    Application submit(String entity, Submission submission) {
        TrustList.ClaimAgent agent = listed(submission.claimAgent());
        ValidToken proof = rightToUse(entity, submission.proof());
        Application application = new Application(
                agent.id(), proof, submission.toVet(agent, entity, proof.numbers()), masterKey, clock.instant());
        application.persist();
        Bytes logo = submission.logo();
        if (logo != null) {
            new Logo(application.id, logo).persist();
        }
        return application;
    }

    @Transactional
    Application decide(String claimAgent, String id, boolean approved, String evidence) {
        Application application = Application.<Application>findByIdOptional(id, LockModeType.PESSIMISTIC_WRITE)
                .filter(found -> found.claimAgent.equals(claimAgent))
                .orElseThrow(() -> Refusal.notFound("application " + id));
        application.decide(approved, evidence, clock.instant());
        if (approved) {
            Logo.publish(id);
        }
        return application;
    }

    VettedClaims approvedClaims(String id) {
        return approved(id).claims(masterKey);
    }

    @Override
    public boolean isHeldBy(String account, String entity) {
        return Application.count("id = ?1 and entity = ?2", account, entity) == 1;
    }

    @Override
    public AuthorityToken warrant(String account, AuthorityToken.Atc asked) {
        if (!asked.tktype().equals(AuthorityToken.CLAIM_CONSTRAINTS)) {
            throw Refusal.invalid("tktype", "A Claim Agent issues tokens of the type JWTClaimConstraints only.");
        }
        Application application = approved(account);
        if (!asked.value().equals(application.claims(masterKey).constraints().der())) {
            throw Refusal.forbidden("tkvalue is not what was approved. Send the application's constraints.");
        }
        return AuthorityToken.issue(
                listed(application.claimAgent).id(), application.entity, asked, application.numbers(), clock.instant());
    }

    private static Application approved(String id) {
        return Application.<Application>findByIdOptional(id)
                .filter(found -> found.status == Application.Status.APPROVED)
                .orElseThrow(() -> Refusal.forbidden("The application is not approved."));
    }

    private TrustList.ClaimAgent listed(String claimAgent) {
        Optional<VerifyingKey> hosted = keys.find(claimAgent).map(SigningKey::publicKey);
        return trust.find(list -> list.claimAgent(claimAgent)
                        .filter(agent -> hosted.filter(agent.keys()::contains).isPresent()))
                .orElseThrow(() -> Refusal.unprocessable(
                        "claimAgent", claimAgent + " is not a Claim Agent that is hosted here and on the trust list."));
    }

    private ValidToken rightToUse(String entity, String token) {
        try {
            ValidToken proof = trust.validate(AuthorityToken.TN_AUTH_LIST, token, clock.instant());
            if (!proof.entity().equals(entity)) {
                throw Refusal.unprocessable("proof", "The proof is another entity's token.");
            }
            return proof;
        } catch (TokenRefusedException e) {
            throw Refusal.unprocessable("proof", "The proof shows no right to use a number: " + e.reason() + ".");
        }
    }
}
