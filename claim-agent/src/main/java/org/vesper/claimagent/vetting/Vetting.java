package org.vesper.claimagent.vetting;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Singleton;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.vesper.claimagent.check.ApprovedNames;
import org.vesper.claimagent.check.Check;
import org.vesper.claimagent.check.Checker;
import org.vesper.claimagent.check.Dossier;
import org.vesper.claimagent.content.HostedContent;
import org.vesper.platform.audit.AuditTrail;
import org.vesper.platform.authority.AuthorityKeys;
import org.vesper.platform.authority.NewestTrust;
import org.vesper.platform.authority.TextRules;
import org.vesper.platform.custody.MasterKey;
import org.vesper.platform.problem.Refusal;
import org.vesper.platform.store.Locks;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.number.NumberSet;
import org.vesper.stir.trust.AuthorityToken;
import org.vesper.stir.trust.TokenRefusedException;
import org.vesper.stir.trust.TokenValidator;
import org.vesper.stir.trust.TrustList;
import org.vesper.stir.trust.ValidToken;

/** Takes applications, has them checked, and records the reviewer's decision. */
@Singleton
class Vetting {
    static final int MAX_PENDING = 100;

    /** Twice the size of a token for 1,000 ranges. */
    private static final int MAX_PROOF = 100_000;

    /** An application that has been read, and when its proof was made. */
    record Proved(Dossier dossier, Instant at) {}

    private final NewestTrust trust;
    private final ProofCutoffs cutoffs;
    private final Locks locks;
    private final AuthorityKeys keys;
    private final Checker checker;
    private final ApprovedNames names;
    private final AuditTrail audit;
    private final MasterKey masterKey;
    private final AlternateNumbers alternateNumbers;
    private final Clock clock;

    Vetting(
            NewestTrust trust,
            ProofCutoffs cutoffs,
            Locks locks,
            AuthorityKeys keys,
            Checker checker,
            ApprovedNames names,
            AuditTrail audit,
            MasterKey masterKey,
            AlternateNumbers alternateNumbers,
            Clock clock) {
        this.trust = trust;
        this.cutoffs = cutoffs;
        this.locks = locks;
        this.keys = keys;
        this.checker = checker;
        this.names = names;
        this.audit = audit;
        this.masterKey = masterKey;
        this.alternateNumbers = alternateNumbers;
        this.clock = clock;
    }

    Proved read(String entity, Submission submission) {
        String named = TextRules.id("claimAgent", submission.claimAgent());
        TrustList list = trust.get();
        TrustList.ClaimAgent agent = QuarkusTransaction.requiringNew()
                .call(() -> keys.listed(named))
                .flatMap(key -> list.claimAgent(named))
                .orElseThrow(() -> Refusal.unprocessable(
                        "claimAgent", named + " is not a Claim Agent that is hosted here and on the trust list."));
        ValidToken proof = rightToUse(entity, submission.proof(), list);
        return new Proved(submission.toDossier(agent, entity, proof.issuer(), proof.numbers()), proof.issuedAt());
    }

    List<Check> check(Dossier dossier) {
        return Stream.concat(checker.run(dossier).stream(), Stream.of(names.check(dossier)))
                .toList();
    }

    @Transactional
    Application open(Proved proved, List<Check> checks) {
        Dossier dossier = proved.dossier();
        locks.take("applications of " + dossier.entity());
        if (Application.pendingOf(dossier.entity(), dossier.claimAgent()) >= MAX_PENDING) {
            throw Refusal.conflict(
                    null,
                    "An entity may have " + MAX_PENDING
                            + " pending applications at one agent. Withdraw one, or wait for a decision.");
        }
        cutoffs.requireNoneSince(proved.at(), dossier);
        Application application = new Application(dossier, proved.at(), checks, masterKey, clock.instant());
        application.persistAndFlush();
        dossier.content().forEach(content -> new HostedContent(application.id, content).persist());
        alternateNumbers.add(application.id, dossier.alternateNumbers());
        audit.record(
                dossier.entity(),
                "application.submitted",
                application.id,
                "for " + dossier.numbers(),
                dossier.claimAgent());
        return application;
    }

    Application checkAgain(String party, String id) {
        List<Check> checks = check(QuarkusTransaction.requiringNew()
                .call(() -> Application.of(party, id, LockModeType.NONE).dossier(masterKey)));
        return QuarkusTransaction.requiringNew().call(() -> {
            Application application = Application.of(party, id, LockModeType.PESSIMISTIC_WRITE);
            application.recordChecks(checks, masterKey);
            audit.record(party, "application.checked", id, "", application.claimAgent, application.entity);
            return application;
        });
    }

    /** The stored checks. While the application waits, others are approved, so its look-alikes are sought afresh. */
    List<Check> checksOf(Application application) {
        List<Check> stored = application.checks(masterKey);
        return application.status != Application.Status.PENDING
                ? stored
                : stored.stream()
                        .map(check -> check.name().equals(ApprovedNames.CHECK)
                                ? names.check(application.dossier(masterKey))
                                : check)
                        .toList();
    }

    @Transactional
    Application decide(String claimAgent, String id, Decision decision) {
        Optional<TrustList> list = decision.approved() ? Optional.of(trust.get()) : Optional.empty();
        Application application = Application.of(claimAgent, id, LockModeType.PESSIMISTIC_WRITE);
        // The same decision again is a retry by a reviewer who did not get the answer.
        if (application.decision().equals(Optional.of(decision)) && application.endedBecause == null) {
            return application;
        }
        List<Check> checks = checksOf(application);
        application.recordChecks(checks, masterKey);
        decision.check(checks, clock.instant());
        list.ifPresent(newest -> requireNumbers(application, newest));
        application.decide(decision, clock.instant());
        if (decision.approved()) {
            HostedContent.setPublished(id, true);
            names.add(id, application.dossier(masterKey));
        } else {
            alternateNumbers.remove(id);
        }
        List<String> notRun = checks.stream()
                .filter(check -> check.outcome() == Check.Outcome.NOT_RUN)
                .map(Check::name)
                .toList();
        audit.record(
                claimAgent,
                decision.approved() ? "application.approved" : "application.rejected",
                id,
                decision.approved()
                        ? "until " + application.expiresAt
                                + (notRun.isEmpty() ? "" : ", over the checks that did not run: " + notRun)
                        : "",
                application.entity);
        return application;
    }

    /** The trust list tells of a port, or of a block that was taken back, before its event does. */
    private void requireNumbers(Application application, TrustList list) {
        List<NumberRange> blocks =
                list.respOrg(application.respOrg).map(TrustList.RespOrg::blocks).orElse(List.of());
        boolean hasANumber = application.holdings().held().stream()
                .anyMatch(held -> blocks.stream()
                        .anyMatch(block -> block.intersection(held).isPresent()));
        if (!hasANumber || !alternateNumbers.of(application.id).stream().allMatch(new NumberSet(blocks)::covers)) {
            throw Refusal.unprocessable(
                    "approved",
                    "The trust list no longer gives the application's " + (hasANumber ? "alternate number" : "numbers")
                            + " to " + application.respOrg
                            + ", which gave the proof. It is suspended, or has lost them.");
        }
    }

    private ValidToken rightToUse(String entity, String token, TrustList list) {
        if (token.length() > MAX_PROOF) {
            throw Refusal.invalid("proof", "proof may have up to " + MAX_PROOF + " characters.");
        }
        try {
            ValidToken proof = new TokenValidator(list, clock.instant()).validate(AuthorityToken.TN_AUTH_LIST, token);
            if (!proof.entity().equals(entity) || proof.numbers().numbers().isEmpty()) {
                throw Refusal.unprocessable("proof", "The proof is another entity's token, or lists no number.");
            }
            return proof;
        } catch (TokenRefusedException e) {
            throw Refusal.unprocessable(
                    "proof", "The proof shows no right to use a number: " + TextRules.quotable(e.reason(), 300) + ".");
        }
    }
}
