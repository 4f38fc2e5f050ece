package org.vesper.ca.revocation;

import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.vesper.platform.event.DomainEvent;
import org.vesper.platform.event.EventHandler;
import org.vesper.platform.trust.TrustSource;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.trust.TrustList;

/** Reads each event that removes authority as a {@link Withdrawal}. A participant can withdraw only its own word. */
@Singleton
class WithdrawalEvents implements EventHandler {
    private final Revoker revoker;
    private final TrustSource trust;
    private final Clock clock;

    WithdrawalEvents(Revoker revoker, TrustSource trust, Clock clock) {
        this.revoker = revoker;
        this.trust = trust;
        this.clock = clock;
    }

    @Override
    public Set<Class<? extends DomainEvent>> interests() {
        return Set.of(
                DomainEvent.NumbersReleased.class,
                DomainEvent.NumbersPorted.class,
                DomainEvent.VettingWithdrawn.class,
                DomainEvent.SpcWithdrawn.class,
                DomainEvent.ParticipantSuspended.class,
                DomainEvent.AllocationWithdrawn.class,
                DomainEvent.ClaimTypesWithdrawn.class,
                DomainEvent.KeysWithdrawn.class,
                DomainEvent.CredentialsWithdrawn.class);
    }

    @Override
    public void apply(String issuer, DomainEvent event) {
        Instant at = event.at();
        if (event instanceof DomainEvent.NumbersReleased release) {
            revoker.withdraw(
                    issuer,
                    "a number was released",
                    release.assignments().stream()
                            .map(ended -> Withdrawal.asOf(
                                    Authority.ofAssignment(issuer, ended.entity(), ended.numbers()), at))
                            .toList());
        } else if (event instanceof DomainEvent.VettingWithdrawn ended) {
            revoker.withdraw(
                    issuer,
                    "its vetting ended",
                    List.of(Withdrawal.forGood(Authority.ofVetting(issuer, ended.vetting()), at, clock.instant())));
        } else if (event instanceof DomainEvent.NumbersPorted port) {
            revoker.withdraw(issuer, "a number was ported", List.of(ofBlock(port.from(), port.numbers(), at)));
        } else if (event instanceof DomainEvent.AllocationWithdrawn ended) {
            revoker.withdraw(issuer, "its block was withdrawn", List.of(ofBlock(ended.respOrg(), ended.numbers(), at)));
        } else if (event instanceof DomainEvent.SpcWithdrawn ended) {
            revoker.withdraw(
                    issuer,
                    "its SPC was withdrawn",
                    List.of(Withdrawal.throughTheSecondOf(Authority.ofCarrier(ended.carrier(), ended.spc()), at)));
        } else if (event instanceof DomainEvent.ParticipantSuspended suspension) {
            revoker.withdraw(
                    issuer, suspension.participant() + " was suspended", ofParticipant(suspension.participant(), at));
        } else if (event instanceof DomainEvent.ClaimTypesWithdrawn ended) {
            revoker.withdraw(
                    issuer,
                    ended.claimAgent() + " may no longer vet one of its claims",
                    ended.claimTypes().stream()
                            .map(type -> ofClaimType(ended.claimAgent(), type, at))
                            .toList());
        } else if (event instanceof DomainEvent.KeysWithdrawn ended) {
            revoker.withdraw(
                    issuer,
                    "a key of " + ended.participant() + " was withdrawn",
                    ended.keys().stream()
                            .map(key -> ofKey(ended.participant(), key, at))
                            .toList());
        } else if (event instanceof DomainEvent.CredentialsWithdrawn ended) {
            revoker.bar(Withdrawal.asOf(Authority.ofLogin(ended.entity()), at));
        }
    }

    private Withdrawal ofBlock(String respOrg, NumberRange numbers, Instant at) {
        return fromTheList(
                Authority.ofBlock(respOrg, numbers),
                at,
                list -> list.respOrg(respOrg).stream()
                        .flatMap(loser -> loser.blocks().stream())
                        .anyMatch(block -> block.intersection(numbers).isPresent()));
    }

    private List<Withdrawal> ofParticipant(String id, Instant at) {
        return List.of(
                fromTheList(
                        Authority.ofParticipant(id),
                        at,
                        list -> !list.keysOf(id).isEmpty()),
                fromTheList(
                        Authority.ofCarrier(id, null),
                        at,
                        list -> !list.suspended().contains(id)));
    }

    private Withdrawal ofClaimType(String agent, String type, Instant at) {
        return fromTheList(
                Authority.ofClaimType(agent, type),
                at,
                list -> list.claimAgent(agent)
                        .filter(listed -> listed.claimTypes().contains(type))
                        .isPresent());
    }

    private Withdrawal ofKey(String participant, Bytes key, Instant at) {
        return fromTheList(
                Authority.ofKey(participant, key),
                at,
                list -> list.keysOf(participant).stream()
                        .anyMatch(listed -> listed.id().equals(key)));
    }

    private Withdrawal fromTheList(Authority authority, Instant at, Predicate<TrustList> grants) {
        TrustList list = trust.current();
        return Withdrawal.fromTheList(authority, at, list, grants.test(list), clock.instant());
    }
}
