package org.vesper.authservice.persona;

import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vesper.authservice.revision.Revised;
import org.vesper.platform.custody.MasterKey;

/**
 * An entity as it appears on calls from some of its numbers.
 *
 * @param sealed its {@link PersonaState}, or null once the persona is removed
 */
record Persona(
        String id,
        String entity,
        Instant createdAt,
        long revision,
        @Nullable String sealed,
        Schedule schedule) implements Revised {
    /** A persona that has no certificate yet. It is stored once it has a state. */
    static Persona blank(String id, String entity, Instant createdAt) {
        return new Persona(id, entity, createdAt, 0, null, Schedule.NEVER);
    }

    static String purpose(String id, String part) {
        return "persona " + id + " " + part;
    }

    /** Empty once the persona is removed. */
    Optional<PersonaState> state(MasterKey masterKey) {
        return Optional.ofNullable(sealed).map(text -> masterKey.open(purpose(id, "state"), text, PersonaState.class));
    }

    Persona with(PersonaState state, MasterKey masterKey, long revision) {
        return new Persona(id, entity, createdAt, revision, masterKey.seal(purpose(id, "state"), state), schedule);
    }

    /** A persona that was removed during its renewal gets no further attempt. */
    Persona with(Schedule next) {
        return sealed == null ? this : new Persona(id, entity, createdAt, revision, sealed, next);
    }

    Persona removed(long revision) {
        return new Persona(id, entity, createdAt, revision, null, Schedule.NEVER);
    }
}
