package org.vesper.authservice.persona;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.runtime.Startup;
import io.quarkus.scheduler.Scheduled;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jboss.logging.Logger;
import org.vesper.platform.environment.BackgroundWorker;

/** Renews each persona when its {@link Schedule} says so. */
@Startup
@Singleton
class Renewals {
    private static final Logger LOG = Logger.getLogger(Renewals.class);

    static final Duration LEASE = Duration.ofMinutes(3);

    /** Several, so that one authority that is slow to answer does not hold up every other entity. */
    private static final int WORKERS = 4;

    private final Personas personas;
    private final PersonaTable table;
    private final Clock clock;
    private final AtomicInteger looks = new AtomicInteger();
    private final List<BackgroundWorker> regular;

    /** These take only what cannot wait, so they are free when a notice comes during a backlog of the others. */
    private final List<BackgroundWorker> urgent;

    Renewals(Personas personas, PersonaTable table, Clock clock) {
        this.personas = personas;
        this.table = table;
        this.clock = clock;
        this.regular = workers("renewal of certificates ", clock::instant);
        this.urgent = workers("replacement of certificates ", () -> Schedule.TO_RESUME);
    }

    /** The workers take turns to look, since each look takes the processor from a call. One that finds work wakes the rest. */
    @Scheduled(every = "1s")
    void look() {
        regular.get(Math.floorMod(looks.getAndIncrement(), WORKERS)).wake();
    }

    void wake() {
        urgent.forEach(BackgroundWorker::wake);
        regular.forEach(BackgroundWorker::wake);
    }

    @PreDestroy
    void stop() {
        urgent.forEach(BackgroundWorker::close);
        regular.forEach(BackgroundWorker::close);
    }

    private List<BackgroundWorker> workers(String name, Supplier<Instant> dueBy) {
        return IntStream.rangeClosed(1, WORKERS)
                .mapToObj(worker -> new BackgroundWorker(name + worker, () -> renewThoseDue(dueBy)))
                .toList();
    }

    private void renewThoseDue(Supplier<Instant> dueBy) {
        for (Optional<Persona> due = leaseNext(dueBy.get()); due.isPresent(); due = leaseNext(dueBy.get())) {
            wake();
            try {
                personas.renew(due.get());
            } catch (RuntimeException e) {
                LOG.warn("The certificate of persona " + due.get().id() + " was not renewed: " + e);
                personas.recordFailure(due.get().id(), e);
            }
        }
    }

    private Optional<Persona> leaseNext(Instant dueBy) {
        // Most looks find nothing, and asking first costs a small part of what a transaction would.
        if (!table.anyIsDue(dueBy)) {
            return Optional.empty();
        }
        return QuarkusTransaction.requiringNew().call(() -> {
            Optional<Persona> due = table.lockLongestDue(dueBy)
                    .map(persona -> persona.with(
                            persona.schedule().leased(clock.instant().plus(LEASE))));
            due.ifPresent(table::update);
            return due;
        });
    }
}
