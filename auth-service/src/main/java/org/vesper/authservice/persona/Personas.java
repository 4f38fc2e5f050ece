package org.vesper.authservice.persona;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jboss.logging.Logger;
import org.vesper.authservice.certificate.Certified;
import org.vesper.authservice.certificate.Certifier;
import org.vesper.authservice.certificate.Mandate;
import org.vesper.authservice.revision.Revisions;
import org.vesper.platform.client.ApiException;
import org.vesper.platform.custody.MasterKey;
import org.vesper.platform.problem.Refusal;
import org.vesper.stir.crypto.SoftwareKey;

/** Sets personas up, and keeps their certificates fresh. */
@Singleton
class Personas {
    private static final Logger LOG = Logger.getLogger(Personas.class);
    private static final Duration LEASE = Duration.ofMinutes(3);

    private final Certifier certifier;
    private final ActivePersonas active;
    private final Revisions revisions;
    private final MasterKey masterKey;
    private final Clock clock;

    Personas(Certifier certifier, ActivePersonas active, Revisions revisions, MasterKey masterKey, Clock clock) {
        this.certifier = certifier;
        this.active = active;
        this.revisions = revisions;
        this.masterKey = masterKey;
        this.clock = clock;
    }

    /** Gets the first certificate. It runs outside any transaction, since it waits for three other services. */
    PersonaState certify(String id, Mandate mandate, List<String> switches, boolean richDataInResponses) {
        SoftwareKey accountKey = SoftwareKey.generate();
        SoftwareKey key = SoftwareKey.generate();
        Certified certified = certifier.certify(mandate, accountKey, key);
        return new PersonaState(
                mandate,
                switches,
                richDataInResponses,
                masterKey.sealKey(Persona.purpose(id, "account key"), accountKey),
                masterKey.sealKey(Persona.purpose(id, "key"), key),
                certified);
    }

    @Transactional
    Persona create(String id, PersonaState state) {
        Persona persona = new Persona(id, state.mandate().entity(), clock.instant());
        persona.store(state, masterKey, revisions.next());
        persona.persist();
        return persona;
    }

    @Transactional
    void remove(String entity, String id) {
        Persona.of(entity, id, LockModeType.PESSIMISTIC_WRITE).remove(revisions.next());
    }

    /** Gets a certificate for a new key. The old one signs until the new one is committed, and stays valid after. */
    void renew(Persona persona) {
        PersonaState state = persona.state(masterKey).orElseThrow();
        SoftwareKey key = SoftwareKey.generate();
        Certified certified = certifier.certify(
                state.mandate(),
                masterKey.openKey(Persona.purpose(persona.id, "account key"), state.sealedAccountKey()),
                key);
        PersonaState renewed = state.renewed(masterKey.sealKey(Persona.purpose(persona.id, "key"), key), certified);
        QuarkusTransaction.requiringNew()
                .run(() -> Persona.of(persona.entity, persona.id, LockModeType.PESSIMISTIC_WRITE)
                        .store(renewed, masterKey, revisions.next()));
        active.catchUp();
    }

    @Scheduled(every = "2s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void renewThoseDue() {
        for (Optional<Persona> due = leaseNext(); due.isPresent(); due = leaseNext()) {
            String id = due.get().id;
            try {
                renew(due.get());
            } catch (RuntimeException e) {
                LOG.warn("The certificate of persona " + id + " was not renewed: " + e);
                String error = e instanceof Refusal || e instanceof ApiException
                        ? String.valueOf(e.getMessage())
                        : "The service failed. Its log has the cause.";
                QuarkusTransaction.requiringNew()
                        .run(() -> Persona.<Persona>findById(id, LockModeType.PESSIMISTIC_WRITE)
                                .failed(error, clock.instant()));
            }
        }
    }

    private Optional<Persona> leaseNext() {
        return QuarkusTransaction.requiringNew().call(() -> {
            Optional<Persona> due = Persona.<Persona>find("renewAt <= ?1 order by renewAt", clock.instant())
                    .withLock(LockModeType.PESSIMISTIC_WRITE)
                    .firstResultOptional();
            due.ifPresent(persona -> persona.leaseUntil(clock.instant().plus(LEASE)));
            return due;
        });
    }
}
