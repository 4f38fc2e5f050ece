package org.vesper.authservice.persona;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import org.vesper.authservice.revision.Revised;
import org.vesper.platform.custody.MasterKey;
import org.vesper.platform.problem.Refusal;

/** An entity as it appears on calls from some of its numbers. */
@Entity
class Persona extends PanacheEntityBase implements Revised {

    @Id
    String id;

    String entity;
    Instant createdAt;
    long revision;

    @Nullable
    String sealed;

    @Nullable
    Instant renewAt;

    /** Since the last certificate. One that is under way counts. */
    int attempts;

    @Nullable
    String lastError;

    Persona() {}

    Persona(String id, String entity, Instant createdAt) {
        this.id = id;
        this.entity = entity;
        this.createdAt = createdAt;
    }

    static Persona of(String entity, String id, LockModeType lock) {
        return Persona.<Persona>findByIdOptional(id, lock)
                .filter(persona -> persona.entity.equals(entity) && persona.sealed != null)
                .orElseThrow(() -> Refusal.notFound("persona " + id));
    }

    static String purpose(String id, String part) {
        return "persona " + id + " " + part;
    }

    /** Empty once the persona is removed. */
    Optional<PersonaState> state(MasterKey masterKey) {
        return Optional.ofNullable(sealed).map(text -> masterKey.open(purpose(id, "state"), text, PersonaState.class));
    }

    void store(PersonaState state, @Nullable String shortfall, MasterKey masterKey, long revision, Instant now) {
        this.sealed = masterKey.seal(purpose(id, "state"), state);
        this.revision = revision;
        this.renewAt = RenewalTimes.regular(now, state.certified().leaf().notAfter(), ThreadLocalRandom.current());
        this.attempts = 0;
        this.lastError = shortfall;
    }

    void remove(long revision) {
        this.sealed = null;
        this.renewAt = null;
        this.revision = revision;
    }

    /** Keeps other replicas off a renewal. If this one dies, the renewal falls due again. */
    void leaseUntil(Instant end) {
        renewAt = end;
        attempts++;
    }

    void failed(String error, Instant now) {
        if (sealed != null) {
            renewAt = RenewalTimes.retry(now, Math.max(attempts - 1, 0), ThreadLocalRandom.current());
            lastError = error;
        }
    }

    @Override
    public long revision() {
        return revision;
    }
}
