package org.vesper.resporg.assignment;

import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.audit.AuditTrail;
import org.vesper.platform.authority.AuthorityKeys;
import org.vesper.platform.authority.NewestTrust;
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
import org.vesper.resporg.entity.EntityRecords;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.trust.TrustList;

/** Begins and ends assignments, and tells the other participants. */
@Singleton
public class Assignments implements EventHandler, EntityRecords {
    /** Keeps an event well under the megabyte that Kafka takes. */
    public static final int PER_EVENT = 500;

    private final AssignmentTable table;
    private final Enrolments enrolments;
    private final TrustSource trust;
    private final NewestTrust newestTrust;
    private final AuthorityKeys keys;
    private final Outbox outbox;
    private final AuditTrail audit;
    private final Locks locks;
    private final Clock clock;

    Assignments(
            Sql sql,
            Enrolments enrolments,
            TrustSource trust,
            NewestTrust newestTrust,
            AuthorityKeys keys,
            Outbox outbox,
            AuditTrail audit,
            Locks locks,
            Clock clock) {
        this.table = new AssignmentTable(sql, "assignment");
        this.enrolments = enrolments;
        this.trust = trust;
        this.newestTrust = newestTrust;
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
        return newestTrust.get().respOrg(respOrg).map(TrustList.RespOrg::blocks).orElse(List.of());
    }

    /** The list at hand is enough for an assignment: a port that it does not show yet will end that assignment. */
    private boolean areInBlocks(String respOrg, NumberRange numbers) {
        return trust.find(list -> list.respOrg(respOrg).filter(listed -> listed.holds(List.of(numbers))))
                .isPresent();
    }

    /** Tokens share this lock and a release takes it, so no token for a released number is younger than the release. */
    static String tokenLockOf(String respOrg) {
        return "tokens of " + respOrg;
    }

    @Transactional
    NumberAssignment assign(String respOrg, String entity, NumberRange numbers) {
        locks.take(Enrolment.lockOf(respOrg));
        if (!enrolments.respOrgOf(entity).equals(Optional.of(respOrg))) {
            throw Refusal.notFound("entity " + entity);
        }
        keys.of(respOrg);
        if (!areInBlocks(respOrg, numbers)) {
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
    public void erase(Enrolment entity) {
        table.ofEntityAfter(entity.id(), 0, 1).stream().findFirst().ifPresent(held -> {
            throw Refusal.conflict(
                    null,
                    "The entity still holds numbers, such as " + held.numbers()
                            + ". Release them all, and then erase it.");
        });
    }

    @Override
    public Set<Class<? extends DomainEvent>> interests() {
        return Set.of(DomainEvent.NumbersPorted.class, DomainEvent.AllocationWithdrawn.class);
    }

    @Override
    public void apply(String issuer, DomainEvent event) {
        if (event instanceof DomainEvent.NumbersPorted port) {
            for (NumberAssignment held : takeAway(port.from(), port.numbers(), port.at())) {
                audit.record(
                        issuer,
                        "number.ported",
                        held.numbers().toString(),
                        "from " + held.entity() + " to the RespOrg " + port.to(),
                        port.from(),
                        held.entity());
            }
        } else if (event instanceof DomainEvent.AllocationWithdrawn block) {
            for (NumberAssignment held : takeAway(block.respOrg(), block.numbers(), block.at())) {
                audit.record(
                        issuer,
                        "number.withdrawn",
                        held.numbers().toString(),
                        "from " + held.entity() + ", with its block",
                        block.respOrg(),
                        held.entity());
            }
        }
    }

    private List<NumberAssignment> takeAway(String respOrg, NumberRange numbers, Instant at) {
        List<NumberRange> stillGone = List.of(numbers);
        locks.take(Enrolment.lockOf(respOrg));
        for (NumberRange block : blocksOf(respOrg)) {
            stillGone = stillGone.stream()
                    .flatMap(range -> range.without(block).stream())
                    .toList();
        }
        // Where the numbers have come back since, what was assigned afterwards stands.
        List<NumberAssignment> ended = new ArrayList<>(table.takeOut(respOrg, numbers, at));
        stillGone.forEach(gone -> ended.addAll(table.takeOut(respOrg, gone, Instant.MAX)));
        return ended;
    }
}
