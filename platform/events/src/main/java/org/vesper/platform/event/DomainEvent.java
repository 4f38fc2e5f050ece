package org.vesper.platform.event;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vesper.stir.number.NumberRange;

/** What participants tell each other. An event grants no authority, and carries no name or salt. */
public sealed interface DomainEvent {
    /** When it took effect at its issuer. */
    Instant at();

    /** From a RespOrg. An import sends many assignments in each. */
    record NumbersAssigned(List<Assignment> assignments, Instant at) implements DomainEvent {}

    /** One range, and the opaque id of its entity. */
    record Assignment(String entity, NumberRange numbers) {}

    /** From a RespOrg: these assignments, or parts of assignments, have ended. */
    record NumbersReleased(List<Assignment> assignments, Instant at) implements DomainEvent {}

    /** From the administrator. */
    record NumbersPorted(NumberRange numbers, String from, String to, Instant at) implements DomainEvent {}

    /** From a Claim Agent, also when a vetting expires. */
    record VettingWithdrawn(String vetting, Instant at) implements DomainEvent {}

    /** From the administrator: a carrier's registration no longer has this service provider code. */
    record SpcWithdrawn(String carrier, String spc, Instant at) implements DomainEvent {}

    /**
     * From the administrator, when a dispute opens and whenever its state changes. The evidence stays with the administrator.
     *
     * @param revision counts the changes of one dispute
     * @param numbers absent when a log is at fault
     */
    record DisputeChanged(
            String dispute,
            int revision,
            String kind,
            String state,
            List<String> respOrgs,
            @Nullable NumberRange numbers,
            Instant at)
            implements DomainEvent {}

    /** From the administrator, also when it removes a participant. */
    record ParticipantSuspended(String participant, Instant at) implements DomainEvent {}
}
