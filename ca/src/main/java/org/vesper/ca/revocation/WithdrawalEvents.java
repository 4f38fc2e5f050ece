package org.vesper.ca.revocation;

import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.event.DomainEvent;
import org.vesper.platform.event.EventHandler;
import org.vesper.platform.trust.TrustSource;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.trust.TokenValidator;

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
                DomainEvent.ParticipantSuspended.class);
    }

    @Override
    public void apply(String issuer, DomainEvent event) {
        if (event instanceof DomainEvent.NumbersReleased release) {
            revoker.withdraw(
                    issuer,
                    "a number was released",
                    release.assignments().stream()
                            .map(ended ->
                                    new Withdrawal(issuer, ended.entity(), null, ended.numbers(), event.at(), false))
                            .toList());
        } else if (event instanceof DomainEvent.VettingWithdrawn withdrawn) {
            // A vetting never comes back, so no token for it is young enough.
            revoker.withdraw(
                    issuer,
                    "its vetting ended",
                    List.of(new Withdrawal(
                            issuer,
                            null,
                            withdrawn.vetting(),
                            null,
                            clock.instant().plus(TokenValidator.MAX_AGE),
                            true)));
        } else if (event instanceof DomainEvent.NumbersPorted port) {
            boolean stillOut = trust.current().respOrg(port.from()).stream()
                    .flatMap(loser -> loser.blocks().stream())
                    .noneMatch(block -> block.intersection(port.numbers()).isPresent());
            revoker.withdraw(
                    issuer,
                    "a number was ported",
                    List.of(byAdministrator(port.from(), port.numbers(), event.at(), stillOut)));
        } else if (event instanceof DomainEvent.SpcWithdrawn withdrawn) {
            revoker.withdraw(
                    issuer,
                    "its SPC was withdrawn",
                    List.of(new Withdrawal(issuer, withdrawn.carrier(), withdrawn.spc(), null, event.at(), false)));
        } else if (event instanceof DomainEvent.ParticipantSuspended suspension) {
            revoker.withdraw(
                    issuer,
                    suspension.participant() + " was suspended",
                    List.of(
                            byAdministrator(
                                    suspension.participant(),
                                    null,
                                    event.at(),
                                    trust.current()
                                            .keysOf(suspension.participant())
                                            .isEmpty()),
                            // A carrier issues no tokens. It is the subject of the administrator's.
                            new Withdrawal(
                                    issuer,
                                    suspension.participant(),
                                    null,
                                    null,
                                    event.at(),
                                    trust.current().suspended().contains(suspension.participant()))));
        }
    }

    // The participant went on issuing until it saw the new list, so while it is out, tokens up to now are barred.
    private Withdrawal byAdministrator(
            String participant, @Nullable NumberRange numbers, Instant at, boolean stillOut) {
        return new Withdrawal(
                participant,
                null,
                null,
                numbers,
                stillOut ? Collections.max(List.of(at, clock.instant())) : at,
                stillOut);
    }
}
