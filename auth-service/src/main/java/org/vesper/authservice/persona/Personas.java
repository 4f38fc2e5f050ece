package org.vesper.authservice.persona;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.stream.Collectors;
import org.vesper.authservice.revision.Revisions;
import org.vesper.platform.audit.AuditTrail;
import org.vesper.platform.client.ApiException;
import org.vesper.platform.custody.MasterKey;
import org.vesper.platform.problem.Refusal;

/** Sets personas up, amends them, certifies them anew, and removes them. */
@Singleton
class Personas {
    /** A persona whose last certificate ended this long ago is given up, whatever the cause. */
    private static final Duration HOPELESS = Duration.ofDays(30);

    private static final int TRIES_ON_REQUEST = 3;

    private final PersonaTable table;
    private final Certifications certifications;
    private final PersonaLimits limits;
    private final ActivePersonas active;
    private final Revisions revisions;
    private final AuditTrail audit;
    private final MasterKey masterKey;
    private final Clock clock;

    Personas(
            PersonaTable table,
            Certifications certifications,
            PersonaLimits limits,
            ActivePersonas active,
            Revisions revisions,
            AuditTrail audit,
            MasterKey masterKey,
            Clock clock) {
        this.table = table;
        this.certifications = certifications;
        this.limits = limits;
        this.active = active;
        this.revisions = revisions;
        this.audit = audit;
        this.masterKey = masterKey;
        this.clock = clock;
    }

    /** Gets the first certificate, which {@link #create} then stores. */
    PersonaState certify(String id, PersonaTerms terms) {
        limits.requireRoom(terms.mandate().entity());
        limits.takeOrder(terms.mandate().entity());
        return certifications.first(id, terms);
    }

    @Transactional
    Persona create(String id, PersonaState state) {
        String entity = state.mandate().entity();
        long revision = revisions.next();
        // Again, now that the revision's lock keeps other creations out.
        limits.requireRoom(entity);
        Persona persona = scheduled(
                Persona.blank(id, entity, clock.instant()).with(state, masterKey, revision), state, Optional.empty());
        table.insert(persona);
        audit.record(entity, "persona.created", id, summary(state));
        return persona;
    }

    /** A change of the switches alone asks no other service, so an entity can drop a carrier while those are down. */
    void amend(String id, PersonaTerms terms) {
        String entity = terms.mandate().entity();
        PersonaState former = table.own(entity, id).state(masterKey).orElseThrow();
        Optional<PersonaState> certified = Optional.of(terms)
                .filter(wanted -> !wanted.mandate().equals(former.mandate()))
                .map(wanted -> {
                    limits.takeOrder(entity);
                    return certifications.amended(id, former, wanted);
                });
        QuarkusTransaction.requiringNew().run(() -> {
            Persona persona = table.lockOwn(entity, id);
            PersonaState present = persona.state(masterKey).orElseThrow();
            if (certified.isEmpty() && !present.mandate().equals(terms.mandate())) {
                throw changedMeanwhile();
            }
            PersonaState state = certified.orElseGet(() -> present.with(terms));
            Persona amended = persona.with(state, masterKey, revisions.next());
            table.update(certified.isPresent() ? scheduled(amended, state, Optional.empty()) : amended);
            audit.record(entity, "persona.amended", id, summary(state));
        });
        active.catchUp();
    }

    @Transactional
    void remove(String entity, String id) {
        table.update(table.lockOwn(entity, id).removed(revisions.next()));
        audit.record(entity, "persona.removed", id, "");
    }

    /** Replaces every key and certificate, at the entity's request. */
    void renewOnRequest(String entity, String id) {
        table.own(entity, id);
        limits.takeOrder(entity);
        for (int tries = 0; tries < TRIES_ON_REQUEST; tries++) {
            Persona persona = table.own(entity, id);
            Certification.Outcome outcome =
                    certifications.renewed(id, persona.state(masterKey).orElseThrow(), false);
            if (store(entity, persona, outcome)) {
                if (outcome.state().hasLapsed()) {
                    throw Refusal.unprocessable(
                            "numbers", outcome.shortfall().orElseThrow().reason());
                }
                return;
            }
        }
        throw changedMeanwhile();
    }

    /** Renews what needs it, for the replica that has the lease. */
    void renew(Persona leased) {
        store(
                AuditTrail.SYSTEM,
                leased,
                certifications.renewed(leased.id(), leased.state(masterKey).orElseThrow(), true));
    }

    @Transactional
    void recordFailure(String id, RuntimeException failure) {
        String reason = failure instanceof Refusal || failure instanceof ApiException
                ? String.valueOf(failure.getMessage())
                : "The service failed. Its log has the cause.";
        Persona persona = table.lock(id);
        persona.state(masterKey)
                .ifPresent(state -> table.update(persona.with(persona.schedule()
                        .settled(
                                Optional.empty(),
                                Optional.of(new Shortfall(reason, mayPass(failure, state))),
                                clock.instant()))));
    }

    private boolean mayPass(RuntimeException failure, PersonaState state) {
        boolean refused = certifications.authorities.isRespOrgsRefusal(failure, state.mandate());
        Instant since = refused ? clock.instant() : clock.instant().minus(HOPELESS);
        return state.certificates().stream()
                .anyMatch(each -> each.certified().leaf().notAfter().isAfter(since));
    }

    /** False if the persona has changed since it was read. What was made from the older state must not replace the newer. */
    private boolean store(String actor, Persona read, Certification.Outcome outcome) {
        boolean stored = QuarkusTransaction.requiringNew().call(() -> {
            Persona persona = table.lock(read.id());
            if (persona.revision() != read.revision()) {
                table.update(persona.with(persona.schedule().overtaken()));
                return false;
            }
            PersonaState state = outcome.state();
            if (!persona.state(masterKey).orElseThrow().equals(state)) {
                persona = persona.with(state, masterKey, revisions.next());
                audit.record(
                        actor,
                        state.hasLapsed() ? "persona.lapsed" : "persona.renewed",
                        persona.id(),
                        urlsOf(state),
                        persona.entity());
            }
            table.update(scheduled(persona, state, outcome.shortfall()));
            return true;
        });
        active.catchUp();
        return stored;
    }

    private Persona scheduled(Persona persona, PersonaState state, Optional<Shortfall> shortfall) {
        return persona.with(persona.schedule().settled(state.nextLook(clock.instant()), shortfall, clock.instant()));
    }

    private static String summary(PersonaState state) {
        return urlsOf(state) + ", for the switches " + state.switches();
    }

    private static String urlsOf(PersonaState state) {
        return state.certificates().stream()
                .map(each -> each.certified().x5u().toString())
                .collect(Collectors.joining(" "));
    }

    private static Refusal changedMeanwhile() {
        return Refusal.conflict(null, "The persona was changed by another request. Send this one again.");
    }
}
