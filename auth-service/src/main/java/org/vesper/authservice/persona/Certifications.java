package org.vesper.authservice.persona;

import io.opentelemetry.instrumentation.annotations.WithSpan;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.Optional;
import org.vesper.authservice.certificate.Authorities;
import org.vesper.authservice.certificate.CertificateStatus;
import org.vesper.authservice.certificate.Certified;
import org.vesper.authservice.certificate.Certifier;
import org.vesper.authservice.certificate.Mandate;
import org.vesper.platform.custody.MasterKey;
import org.vesper.stir.crypto.SoftwareKey;

/** Starts a {@link Certification}. None may run in a transaction, since it waits for three other services. */
@Singleton
class Certifications {
    final Authorities authorities;
    final Certifier certifier;
    final MasterKey masterKey;
    final Clock clock;

    private final CertificateStatus status;
    private final ActivePersonas active;

    Certifications(
            Authorities authorities,
            Certifier certifier,
            CertificateStatus status,
            ActivePersonas active,
            MasterKey masterKey,
            Clock clock) {
        this.authorities = authorities;
        this.certifier = certifier;
        this.status = status;
        this.active = active;
        this.masterKey = masterKey;
        this.clock = clock;
    }

    /** A new persona goes to the CA that the others use. */
    PersonaState first(String id, PersonaTerms terms) {
        SoftwareKey accountKey = SoftwareKey.generate();
        Optional<String> ca = active.latestChain().flatMap(status::caOf);
        return PersonaState.of(
                terms,
                masterKey.sealKey(Persona.purpose(id, "account key"), accountKey),
                new Certification(this, id, terms.mandate(), accountKey, ca).whole(),
                terms.mandate().numbers());
    }

    PersonaState amended(String id, PersonaState state, PersonaTerms terms) {
        return PersonaState.of(
                terms,
                state.sealedAccountKey(),
                of(id, state, terms.mandate()).whole(),
                terms.mandate().numbers());
    }

    // A renewal comes with no request, so its trace starts here.
    @WithSpan("certify")
    Certification.Outcome renewed(String id, PersonaState state, boolean keep) {
        return of(id, state, state.mandate()).renew(state, keep);
    }

    boolean isUsable(KeyedCertificate certificate) {
        Certified certified = certificate.certified();
        return status.faultOf(certified.chain(), certified.loggedBy(), clock.instant())
                .isEmpty();
    }

    boolean needsReplacing(KeyedCertificate certificate) {
        return status.needsReplacing(
                certificate.certified().chain(), certificate.certified().loggedBy());
    }

    private Certification of(String id, PersonaState state, Mandate mandate) {
        return new Certification(
                this,
                id,
                mandate,
                masterKey.openKey(Persona.purpose(id, "account key"), state.sealedAccountKey()),
                status.caOf(state.certified().chain()));
    }
}
