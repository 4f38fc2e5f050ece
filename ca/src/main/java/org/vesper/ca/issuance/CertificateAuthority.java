package org.vesper.ca.issuance;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.function.Consumer;
import org.vesper.ca.acme.AcmeProblem;
import org.vesper.ca.issuer.Issuer;
import org.vesper.ca.issuer.Issuers;
import org.vesper.ca.key.CompromisedKeys;
import org.vesper.ca.key.KeyFingerprint;
import org.vesper.ca.ledger.Ledger;
import org.vesper.ca.revocation.AuthorityTokenRecords;
import org.vesper.platform.audit.AuditTrail;
import org.vesper.platform.problem.Refusal;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.certificate.CertificateDraft;
import org.vesper.stir.certificate.TnAuthList;
import org.vesper.stir.crypto.VerifyingKey;
import org.vesper.stir.trust.ValidToken;

/** Makes certificates. Each step is committed before the next, so nothing is ever signed that cannot be revoked. */
@Singleton
public class CertificateAuthority {
    private final Issuers issuers;
    private final Profiles profiles;
    private final AuthorityTokenRecords tokenRecords;
    private final CompromisedKeys compromised;
    private final AuditTrail audit;
    private final Ledger ledger;
    private final LogSubmitter logs;

    CertificateAuthority(
            Issuers issuers,
            Profiles profiles,
            AuthorityTokenRecords tokenRecords,
            CompromisedKeys compromised,
            AuditTrail audit,
            Ledger ledger,
            LogSubmitter logs) {
        this.ledger = ledger;
        this.issuers = issuers;
        this.profiles = profiles;
        this.tokenRecords = tokenRecords;
        this.compromised = compromised;
        this.audit = audit;
        this.logs = logs;
    }

    /**
     * Issues and stores a certificate.
     *
     * @param deliver is given the serial in hex, in the transaction that stores the certificate
     */
    public void issue(Application application, Consumer<String> deliver) {
        Issuer issuer = issuers.issuing()
                .filter(found -> !found.certificate()
                        .notAfter()
                        .isBefore(application.validity().notAfter()))
                .orElseThrow(() -> Refusal.unavailable(
                        "The CA has no issuer whose CRL is on the trust list and which outlasts the certificate."));
        CertificateDraft draft = profiles.draft(application, issuer);
        String serial = draft.serial().toString(16);
        QuarkusTransaction.requiringNew().run(() -> record(serial, application, issuer));

        LintedDraft linted = LintedDraft.of(draft, application, issuer);
        Certificate precertificate = linted.signPrecertificate();
        QuarkusTransaction.requiringNew().run(() -> ledger.storePrecertificate(serial, precertificate));

        Certificate certificate =
                linted.signCertificate(precertificate, logs.submit(precertificate, issuer.certificate()));
        QuarkusTransaction.requiringNew().run(() -> {
            // Its holder may have read the notice already, without knowing the serial as its own.
            if (!ledger.storeChain(serial, List.of(certificate, issuer.certificate()))) {
                throw AcmeProblem.Type.UNAUTHORIZED.because(AuthorityTokenRecords.WITHDRAWN);
            }
            deliver.accept(serial);
        });
    }

    public void requireUncompromised(VerifyingKey key, String entity) {
        if (compromised.contains(KeyFingerprint.of(key.toJava()), entity)) {
            throw AcmeProblem.Type.BAD_CSR.because("The key has been revoked as compromised. Make a new one.");
        }
    }

    private void record(String serial, Application application, Issuer issuer) {
        Entitlement entitlement = application.entitlement();
        ledger.reserve(new Ledger.Reservation(
                serial,
                issuer.id(),
                application.account(),
                entitlement.entity(),
                entitlement.scope(),
                KeyFingerprint.of(application.key().toJava()),
                application.validity().notBefore(),
                application.validity().notAfter()));
        if (!tokenRecords.record(serial, entitlement.tokens())) {
            throw AcmeProblem.Type.UNAUTHORIZED.because(AuthorityTokenRecords.WITHDRAWN);
        }
        // Again, now that no revocation can come between this and the commit.
        requireUncompromised(application.key(), entitlement.entity());
        audit.record(
                entitlement.entity(),
                "certificate.ordered",
                serial,
                "for " + TnAuthList.fromDer(entitlement.scope()) + " until "
                        + application.validity().notAfter(),
                entitlement.tokens().stream().map(ValidToken::issuer).toArray(String[]::new));
    }
}
