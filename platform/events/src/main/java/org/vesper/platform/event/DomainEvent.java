package org.vesper.platform.event;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vesper.stir.encoding.Bytes;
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

    /** From the administrator: a block is no longer this RespOrg's, and has gone to no other. */
    record AllocationWithdrawn(NumberRange numbers, String respOrg, Instant at) implements DomainEvent {}

    /** From the administrator: an agent may no longer vet these types of claim. */
    record ClaimTypesWithdrawn(String claimAgent, List<String> claimTypes, Instant at) implements DomainEvent {}

    /**
     * From the administrator: these keys left the trust list with no overlap, so nothing that they signed counts.
     *
     * @param participant a RespOrg, a Claim Agent, or the administrator itself
     * @param keys the id of each key, which is the SHA-256 digest of its DER
     */
    record KeysWithdrawn(String participant, List<Bytes> keys, Instant at) implements DomainEvent {}

    /**
     * From the administrator, to the CA that issued the certificate.
     *
     * @param issuerKeyId the certificate's authority key identifier
     * @param serial in hex
     * @param keyCompromised whether its key is stolen, so that its holder gets no time to replace it
     */
    record RevocationOrdered(Bytes issuerKeyId, String serial, boolean keyCompromised, Instant at)
            implements DomainEvent {}

    /** From the administrator: an entity's login has ended, and with it the grants and tokens from before then. */
    record CredentialsWithdrawn(String entity, Instant at) implements DomainEvent {}

    /** From a RespOrg: an entity that held no number is no longer its customer. */
    record EntityErased(String entity, Instant at) implements DomainEvent {}
}
