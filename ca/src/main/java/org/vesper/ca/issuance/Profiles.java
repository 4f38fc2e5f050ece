package org.vesper.ca.issuance;

import static java.util.Objects.requireNonNull;

import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Function;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x500.X500NameBuilder;
import org.bouncycastle.asn1.x500.style.BCStyle;
import org.jspecify.annotations.Nullable;
import org.vesper.ca.issuer.CaConfig;
import org.vesper.ca.issuer.Issuer;
import org.vesper.stir.certificate.CertificateDraft;
import org.vesper.stir.certificate.DelegateSubject;
import org.vesper.stir.certificate.StirExtension;
import org.vesper.stir.certificate.TnAuthList;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.verify.VerifierPolicy;

/** The two kinds of certificate: an entity's delegate certificate, and a carrier's for SHAKEN. */
@Startup
@Singleton
public class Profiles {
    private final CaConfig config;
    private final Optional<ASN1ObjectIdentifier> policy;
    private final Clock clock;

    Profiles(CaConfig config, Clock clock) {
        if (config.lifetime().compareTo(Validity.BACKDATE) <= 0
                || config.lifetime().compareTo(VerifierPolicy.MAX_DELEGATE_LIFETIME) > 0
                || config.shaken().lifetime().compareTo(Validity.BACKDATE) <= 0
                || !config.shaken().country().matches("[A-Z]{2}")) {
            throw new IllegalStateException(
                    "both lifetimes must be over a minute, vesper.ca.lifetime at most 7 days, and vesper.ca.shaken.country two capitals");
        }
        this.config = config;
        this.policy = config.shaken().policy().map(ASN1ObjectIdentifier::new);
        this.clock = clock;
    }

    public Validity validity(Bytes scope, @Nullable Instant wishedStart, @Nullable Instant wishedEnd) {
        return Validity.of(
                wishedStart,
                wishedEnd,
                TnAuthList.fromDer(scope).spcs().isEmpty()
                        ? config.lifetime()
                        : config.shaken().lifetime(),
                clock.instant());
    }

    /** Once the tokens are known, the certificate also ends with its vetting. */
    public Validity validity(Entitlement entitlement, @Nullable Instant wishedStart, @Nullable Instant wishedEnd) {
        Validity usual = validity(entitlement.scope(), wishedStart, wishedEnd);
        return entitlement
                .vettedUntil()
                .map(end -> usual.within(end, wishedEnd != null))
                .orElse(usual);
    }

    CertificateDraft draft(Application application, Issuer issuer) {
        Entitlement entitlement = application.entitlement();
        Function<X500Name, CertificateDraft> named = subject -> CertificateDraft.signer(
                subject,
                application.key(),
                entitlement.scope(),
                application.validity().notBefore(),
                application.validity().notAfter());
        Optional<String> spc = entitlement.spc();
        if (spc.isEmpty()) {
            return named.apply(DelegateSubject.of(entitlement.entity(), entitlement.scope()))
                    .with(StirExtension.ENHANCED_CLAIM_CONSTRAINTS, requireNonNull(entitlement.constraints()));
        }
        CertificateDraft draft = named.apply(new X500NameBuilder()
                        .addRDN(BCStyle.C, config.shaken().country())
                        .addRDN(BCStyle.O, entitlement.entity())
                        .addRDN(BCStyle.CN, "SHAKEN " + spc.get())
                        .build())
                .withCrl(issuer.crl());
        return policy.map(draft::withPolicy).orElse(draft);
    }
}
