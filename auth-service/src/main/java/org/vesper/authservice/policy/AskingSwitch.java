package org.vesper.authservice.policy;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vesper.stir.number.Address;
import org.vesper.stir.number.NumberSet;

/** The switch that asks for a signature, with its policy in the form that a call needs. */
public final class AskingSwitch {
    private final String party;
    private final String name;
    private final @Nullable Set<String> customers;
    private final NumberSet numbers;
    private final Attestation otherwise;
    private final boolean hasPolicy;

    AskingSwitch(String party, String name, @Nullable SigningPolicy policy) {
        this.party = party;
        this.name = name;
        this.customers = policy == null || policy.customers() == null ? null : Set.copyOf(policy.customers());
        this.numbers = new NumberSet(policy == null || policy.numbers() == null ? List.of() : policy.numbers());
        this.otherwise = policy == null ? Attestation.C : policy.otherwise();
        this.hasPolicy = policy != null;
    }

    public String party() {
        return party;
    }

    public String name() {
        return name;
    }

    /** Or one customer could call with another's number, and get that one's vetted name. */
    public boolean serves(String entity) {
        return customers == null || customers.contains(entity);
    }

    /** Or any trunk could send a captured token, with its vetted name, on to anyone. */
    public boolean mayForwardFrom(Address address) {
        return !hasPolicy || lists(address);
    }

    private boolean lists(Address address) {
        return address.number() != null && numbers.covers(address.number());
    }

    /**
     * A switch's own word stands where the carrier has set no policy, and is otherwise held to what the policy allows.
     *
     * @param isCustomersNumber whether an entity that this switch serves has a certificate for the number
     */
    public Attestation attest(Address caller, boolean isCustomersNumber, @Nullable Attestation asked) {
        Attestation allowed = isCustomersNumber || lists(caller) ? Attestation.A : otherwise;
        return asked == null ? allowed : hasPolicy ? Collections.max(List.of(asked, allowed)) : asked;
    }
}
