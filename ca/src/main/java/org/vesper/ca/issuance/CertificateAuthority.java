package org.vesper.ca.issuance;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.vesper.ca.issuer.CaConfig;
import org.vesper.ca.issuer.IssuingCa;
import org.vesper.ca.revocation.Revoker;
import org.vesper.platform.audit.AuditTrail;
import org.vesper.platform.problem.Refusal;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.certificate.CertificateDraft;
import org.vesper.stir.certificate.StirExtension;
import org.vesper.stir.certificate.TnAuthList;
import org.vesper.stir.crypto.SigningKey;
import org.vesper.stir.crypto.VerifyingKey;
import org.vesper.stir.transparency.Sct;
import org.vesper.stir.trust.ValidToken;
import org.vesper.stir.verify.VerifierPolicy;

/** Makes delegate certificates. Each step is committed before the next, so nothing is ever signed and not on record. */
@Startup
@Singleton
public class CertificateAuthority {
    /** A verifier whose clock is this much behind still accepts a new certificate. */
    private static final Duration BACKDATE = Duration.ofSeconds(60);

    private final Certificate issuer;
    private final SigningKey key;
    private final Revoker revoker;
    private final AuditTrail audit;
    private final Duration lifetime;
    private final LogSubmitter logs;
    private final Clock clock;

    CertificateAuthority(
            CaConfig config, IssuingCa issuing, Revoker revoker, AuditTrail audit, LogSubmitter logs, Clock clock) {
        if (config.lifetime().compareTo(BACKDATE) <= 0
                || config.lifetime().compareTo(VerifierPolicy.MAX_DELEGATE_LIFETIME) > 0
                || config.requiredScts() < 1) {
            throw new IllegalStateException(
                    "vesper.ca.lifetime must be over a minute and at most 7 days, and vesper.ca.required-scts at least 1");
        }
        this.issuer = issuing.certificate();
        this.key = issuing.key();
        this.revoker = revoker;
        this.audit = audit;
        this.lifetime = config.lifetime();
        this.logs = logs;
        this.clock = clock;
    }

    /** Issues and stores a certificate, and gives its serial in hex. */
    public String issue(Entitlement entitlement, VerifyingKey subjectKey) {
        Instant notBefore = clock.instant().minus(BACKDATE).truncatedTo(ChronoUnit.SECONDS);
        Instant notAfter = notBefore.plus(lifetime);
        if (notAfter.isAfter(issuer.notAfter())) {
            throw Refusal.unavailable("The issuing CA expires before the certificate would.");
        }
        CertificateDraft draft = CertificateDraft.signer(
                        entitlement.subject(), subjectKey, entitlement.scope(), notBefore, notAfter)
                .with(StirExtension.ENHANCED_CLAIM_CONSTRAINTS, entitlement.constraints());
        String serial = draft.serial().toString(16);
        QuarkusTransaction.requiringNew().run(() -> {
            new IssuedCertificate(serial, entitlement.entity(), notAfter).persistAndFlush();
            if (!revoker.rest(serial, entitlement.tokens())) {
                throw new IssuanceRefusedException(Revoker.WITHDRAWN);
            }
            audit.record(
                    entitlement.entity(),
                    "certificate.ordered",
                    serial,
                    "for " + TnAuthList.fromDer(entitlement.scope()) + " until " + notAfter,
                    entitlement.tokens().stream().map(ValidToken::issuer).toArray(String[]::new));
        });

        Certificate precertificate = draft.asPrecertificate().sign(issuer, key);
        record(serial, "precertificate", precertificate.pem());

        Certificate certificate = draft.with(StirExtension.SCT_LIST, Sct.listToDer(logs.submit(precertificate, issuer)))
                .sign(issuer, key);
        record(serial, "chain", Certificate.pem(List.of(certificate, issuer)));
        return serial;
    }

    private static void record(String serial, String field, String pem) {
        QuarkusTransaction.requiringNew()
                .run(() -> IssuedCertificate.update(field + " = ?1 where serial = ?2", pem, serial));
    }
}
