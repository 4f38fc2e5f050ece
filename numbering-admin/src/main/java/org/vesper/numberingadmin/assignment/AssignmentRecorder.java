package org.vesper.numberingadmin.assignment;

import jakarta.inject.Singleton;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.vesper.numberingadmin.allocation.Allocations;
import org.vesper.numberingadmin.allocation.Loss;
import org.vesper.platform.audit.AuditTrail;
import org.vesper.platform.event.DomainEvent;
import org.vesper.platform.event.EventHandler;
import org.vesper.platform.event.EventRefusedException;
import org.vesper.platform.store.NumberAssignment;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.number.NumberSet;
import org.vesper.stir.trust.TrustList;

/** Keeps the history of assignments from the RespOrgs' events. */
@Singleton
class AssignmentRecorder implements EventHandler {
    private final Allocations allocations;
    private final AssignmentHistory history;
    private final KnownEntities known;
    private final AuditTrail audit;

    AssignmentRecorder(Allocations allocations, AssignmentHistory history, KnownEntities known, AuditTrail audit) {
        this.allocations = allocations;
        this.history = history;
        this.known = known;
        this.audit = audit;
    }

    @Override
    public Set<Class<? extends DomainEvent>> interests() {
        return Set.of(DomainEvent.NumbersAssigned.class, DomainEvent.NumbersReleased.class);
    }

    @Override
    public void apply(String respOrg, DomainEvent event) {
        if (event instanceof DomainEvent.NumbersAssigned assigned) {
            begin(respOrg, assigned);
            audit.record(
                    respOrg, "tie.begun", subject(assigned.assignments()), "at " + event.at(), TrustList.ADMINISTRATOR);
        } else if (event instanceof DomainEvent.NumbersReleased released) {
            released.assignments().forEach(assignment -> history.end(respOrg, assignment.numbers(), event.at()));
            audit.record(
                    respOrg, "tie.ended", subject(released.assignments()), "at " + event.at(), TrustList.ADMINISTRATOR);
        }
    }

    // An event may arrive after a port or a withdrawal, so it is judged by what the RespOrg had at its time.
    private void begin(String respOrg, DomainEvent.NumbersAssigned event) {
        history.lock(respOrg);
        List<Loss> lostSince = allocations.lostBy(respOrg, event.at());
        NumberSet had = new NumberSet(Stream.concat(
                        allocations.byRespOrg().getOrDefault(respOrg, List.of()).stream(),
                        lostSince.stream().map(Loss::numbers))
                .toList());
        List<NumberRange> numbers = event.assignments().stream()
                .map(DomainEvent.Assignment::numbers)
                .toList();
        List<String> entities =
                event.assignments().stream().map(DomainEvent.Assignment::entity).toList();
        if (had.firstUncovered(numbers).isPresent() || size(numbers) != size(new NumberSet(numbers).ranges())) {
            throw new EventRefusedException("the numbers overlap each other, or are outside the blocks of " + respOrg);
        }
        if (!known.adopt(respOrg, entities)) {
            throw new EventRefusedException("an entity is not an opaque id, or belongs to another RespOrg");
        }
        history.begin(
                respOrg,
                event.assignments().stream()
                        .map(assignment -> new NumberAssignment(assignment.entity(), assignment.numbers(), event.at()))
                        .toList(),
                event.at());
        lostSince.forEach(loss -> history.end(respOrg, loss.numbers(), loss.at()));
    }

    private static long size(List<NumberRange> ranges) {
        return ranges.stream().mapToLong(NumberRange::count).sum();
    }

    private static String subject(List<DomainEvent.Assignment> assignments) {
        return assignments.size() == 1 ? assignments.get(0).numbers().toString() : assignments.size() + " ranges";
    }
}
