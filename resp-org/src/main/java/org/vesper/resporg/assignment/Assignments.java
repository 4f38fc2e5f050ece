package org.vesper.resporg.assignment;

import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.audit.AuditTrail;
import org.vesper.platform.authority.AuthorityKeys;
import org.vesper.platform.event.DomainEvent;
import org.vesper.platform.event.EventHandler;
import org.vesper.platform.event.Outbox;
import org.vesper.platform.problem.Refusal;
import org.vesper.platform.store.AssignmentTable;
import org.vesper.platform.store.Locks;
import org.vesper.platform.store.NumberAssignment;
import org.vesper.platform.store.Sql;
import org.vesper.platform.trust.TrustSource;
import org.vesper.resporg.entity.Enrolment;
import org.vesper.resporg.entity.Enrolments;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.trust.TrustList;

/** Begins and ends assignments, and tells the other participants. */
@Singleton
public class Assignments implements EventHandler {
    /** Keeps an event well under the megabyte that Kafka takes. */
    public static final int PER_EVENT = 500;

    private final AssignmentTable table;
    private final Enrolments enrolments;
    private final TrustSource trust;
    private final AuthorityKeys keys;
    private final Outbox outbox;
    private final AuditTrail audit;
    private final Locks locks;
    private final Clock clock;

    Assignments(
            Sql sql,
            Enrolments enrolments,
            TrustSource trust,
            AuthorityKeys keys,
            Outbox outbox,
            AuditTrail audit,
            Locks locks,
            Clock clock) {
        this.table = new AssignmentTable(sql, "assignment");
        this.enrolments = enrolments;
        this.trust = trust;
        this.keys = keys;
        this.outbox = outbox;
        this.audit = audit;
        this.locks = locks;
        this.clock = clock;
    }

    public AssignmentTable table() {
        return table;
    }

    /** The RespOrg's blocks by the newest trust list; none if it is not on it. */
    public List<NumberRange> blocksOf(String respOrg) {
        return trust.latest().respOrg(respOrg).map(TrustList.RespOrg::blocks).orElse(List.of());
    }

    boolean areInBlocks(String respOrg, List<NumberRange> numbers) {
        return trust.find(list -> list.respOrg(respOrg).filter(listed -> listed.holds(numbers)))
                .isPresent();
    }

    /** Tokens share this lock and a release takes it, so no token for a released number is younger than the release. */
    static String tokenLockOf(String respOrg) {
        return "tokens of " + respOrg;
    }

    @Transactional
    NumberAssignment assign(String respOrg, String entity, NumberRange numbers) {
        if (!enrolments.respOrgOf(entity).equals(Optional.of(respOrg))) {
            throw Refusal.notFound("entity " + entity);
        }
        keys.of(respOrg);
        locks.take(Enrolment.lockOf(respOrg));
        if (!areInBlocks(respOrg, List.of(numbers))) {
            throw Refusal.unprocessable(
                    "numbers",
                    "The trust list does not give " + numbers + " to " + respOrg
                            + ". Ask the Number Administrator to allocate or port them.");
        }
        table.firstOverlapping(respOrg, numbers).ifPresent(held -> {
            throw Refusal.conflict(
                    "numbers", held.numbers() + " is already assigned to " + held.entity() + ". Release it first.");
        });
        NumberAssignment assignment = new NumberAssignment(entity, numbers, clock.instant());
        table.add(respOrg, List.of(assignment));
        outbox.add(
                respOrg,
                new DomainEvent.NumbersAssigned(
                        List.of(new DomainEvent.Assignment(entity, numbers)), assignment.since()));
        audit.record(respOrg, "number.assigned", numbers.toString(), "to " + entity, entity);
        return assignment;
    }

    @Transactional
    List<NumberAssignment> release(String respOrg, NumberRange numbers, @Nullable String entity) {
        locks.take(Enrolment.lockOf(respOrg));
        locks.take(tokenLockOf(respOrg));
        List<NumberAssignment> touched = table.overlapping(respOrg, List.of(numbers), PER_EVENT + 1);
        if (touched.isEmpty()) {
            throw Refusal.notFound("assignment of " + numbers);
        }
        if (entity != null && !touched.stream().map(NumberAssignment::entity).allMatch(entity::equals)) {
            throw Refusal.conflict(
                    "numbers", "Some or all of " + numbers + " is another entity's, so nothing was released.");
        }
        if (touched.size() > PER_EVENT) {
            throw Refusal.unprocessable(
                    "numbers",
                    "One release may end at most " + PER_EVENT + " assignments. Release a smaller range at a time.");
        }
        Instant now = clock.instant();
        List<NumberAssignment> ended = table.takeOut(respOrg, numbers, Instant.MAX);
        outbox.add(
                respOrg,
                new DomainEvent.NumbersReleased(
                        ended.stream()
                                .map(held -> new DomainEvent.Assignment(held.entity(), held.numbers()))
                                .toList(),
                        now));
        ended.forEach(held -> audit.record(
                respOrg, "number.released", held.numbers().toString(), "from " + held.entity(), held.entity()));
        return ended;
    }

    @Override
    public Set<Class<? extends DomainEvent>> interests() {
        return Set.of(DomainEvent.NumbersPorted.class);
    }

    @Override
    public void apply(String issuer, DomainEvent event) {
        if (event instanceof DomainEvent.NumbersPorted port) {
            locks.take(Enrolment.lockOf(port.from()));
            // If the numbers have come back since, what was assigned after the port stands.
            Instant until = areInBlocks(port.from(), List.of(port.numbers())) ? port.at() : Instant.MAX;
            for (NumberAssignment held : table.takeOut(port.from(), port.numbers(), until)) {
                audit.record(
                        issuer,
                        "number.ported",
                        held.numbers().toString(),
                        "from " + held.entity() + " to the RespOrg " + port.to(),
                        port.from(),
                        held.entity());
            }
        }
    }
}
