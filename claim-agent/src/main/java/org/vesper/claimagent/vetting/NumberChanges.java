package org.vesper.claimagent.vetting;

import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import org.vesper.platform.authority.NewestTrust;
import org.vesper.platform.event.DomainEvent;
import org.vesper.platform.event.EventHandler;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.trust.TrustList;

/** Follows the numbers of pending and approved applications as they leave their entity, and as they come back. */
@Singleton
class NumberChanges implements EventHandler {
    private final ProofCutoffs cutoffs;
    private final Withdrawals withdrawals;
    private final NewestTrust trust;

    NumberChanges(ProofCutoffs cutoffs, Withdrawals withdrawals, NewestTrust trust) {
        this.cutoffs = cutoffs;
        this.withdrawals = withdrawals;
        this.trust = trust;
    }

    @Override
    public Set<Class<? extends DomainEvent>> interests() {
        return Set.of(
                DomainEvent.NumbersAssigned.class,
                DomainEvent.NumbersReleased.class,
                DomainEvent.NumbersPorted.class,
                DomainEvent.AllocationWithdrawn.class);
    }

    @Override
    public void apply(String issuer, DomainEvent event) {
        if (event instanceof DomainEvent.NumbersAssigned assigned) {
            follow(issuer, assigned.assignments(), (holdings, numbers) -> holdings.gain(numbers, event.at()));
        } else if (event instanceof DomainEvent.NumbersReleased release) {
            release.assignments().forEach(ended -> cutoffs.add(issuer, ended.entity(), ended.numbers(), event.at()));
            follow(issuer, release.assignments(), (holdings, numbers) -> holdings.lose(numbers, event.at()));
        } else if (event instanceof DomainEvent.NumbersPorted port) {
            leave(issuer, port.from(), port.numbers(), event.at(), "ported to another RespOrg");
        } else if (event instanceof DomainEvent.AllocationWithdrawn block) {
            leave(issuer, block.respOrg(), block.numbers(), event.at(), "taken back by the Number Administrator");
        }
    }

    private void follow(
            String respOrg,
            List<DomainEvent.Assignment> assignments,
            BiFunction<Holdings, NumberRange, Holdings> change) {
        List<String> entities =
                assignments.stream().map(DomainEvent.Assignment::entity).toList();
        for (Application application : Application.lockOpenOf(respOrg, entities)) {
            Holdings holdings = application.holdings();
            for (DomainEvent.Assignment assignment : assignments) {
                if (assignment.entity().equals(application.entity)) {
                    holdings = change.apply(holdings, assignment.numbers());
                }
            }
            withdrawals.keepTo(respOrg, application, holdings, "released");
        }
    }

    private void leave(String actor, String respOrg, NumberRange numbers, Instant at, String how) {
        // A RespOrg that had not yet heard of the change may have signed a proof after it.
        List<NumberRange> stillGone = List.of(numbers);
        for (NumberRange block :
                trust.get().respOrg(respOrg).map(TrustList.RespOrg::blocks).orElse(List.of())) {
            stillGone = stillGone.stream()
                    .flatMap(range -> range.without(block).stream())
                    .toList();
        }
        cutoffs.add(respOrg, null, numbers, at);
        for (Application application : Application.lockOpenAround(respOrg, numbers)) {
            Holdings holdings = application.holdings().lose(numbers, at);
            for (NumberRange gone : stillGone) {
                holdings = holdings.loseRegardless(gone, at);
            }
            withdrawals.keepTo(actor, application, holdings, how);
        }
    }
}
