package org.vesper.platform.event;

import java.util.Arrays;
import java.util.Optional;
import org.vesper.stir.trust.TrustList;

/** The CloudEvents type of each event, and who may issue it. */
enum EventType {
    ASSIGNED("number.assigned", DomainEvent.NumbersAssigned.class),
    RELEASED("number.released", DomainEvent.NumbersReleased.class),
    PORTED("number.ported", DomainEvent.NumbersPorted.class),
    WITHDRAWN("vetting.withdrawn", DomainEvent.VettingWithdrawn.class),
    SPC_WITHDRAWN("spc.withdrawn", DomainEvent.SpcWithdrawn.class),
    DISPUTE("dispute.changed", DomainEvent.DisputeChanged.class),
    SUSPENDED("participant.suspended", DomainEvent.ParticipantSuspended.class),
    ALLOCATION_WITHDRAWN("allocation.withdrawn", DomainEvent.AllocationWithdrawn.class),
    CLAIM_TYPES_WITHDRAWN("claim-types.withdrawn", DomainEvent.ClaimTypesWithdrawn.class),
    KEYS_WITHDRAWN("keys.withdrawn", DomainEvent.KeysWithdrawn.class),
    REVOCATION_ORDERED("revocation.ordered", DomainEvent.RevocationOrdered.class),
    CREDENTIALS_WITHDRAWN("credentials.withdrawn", DomainEvent.CredentialsWithdrawn.class),
    ENTITY_ERASED("entity.erased", DomainEvent.EntityErased.class);

    final String cloudType;
    final Class<? extends DomainEvent> payload;

    EventType(String name, Class<? extends DomainEvent> payload) {
        this.cloudType = "org.vesper." + name;
        this.payload = payload;
    }

    static EventType of(DomainEvent event) {
        return Arrays.stream(values())
                .filter(type -> type.payload.isInstance(event))
                .findFirst()
                .orElseThrow();
    }

    static Optional<EventType> named(String cloudType) {
        return Arrays.stream(values())
                .filter(type -> type.cloudType.equals(cloudType))
                .findFirst();
    }

    boolean mayComeFrom(String issuer, TrustList trust) {
        return switch (this) {
            case ASSIGNED, RELEASED, ENTITY_ERASED -> trust.respOrg(issuer).isPresent();
            case WITHDRAWN -> trust.claimAgent(issuer).isPresent();
            case PORTED,
                    SPC_WITHDRAWN,
                    DISPUTE,
                    SUSPENDED,
                    ALLOCATION_WITHDRAWN,
                    CLAIM_TYPES_WITHDRAWN,
                    KEYS_WITHDRAWN,
                    REVOCATION_ORDERED,
                    CREDENTIALS_WITHDRAWN -> issuer.equals(TrustList.ADMINISTRATOR);
        };
    }
}
