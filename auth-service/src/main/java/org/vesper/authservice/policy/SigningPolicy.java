package org.vesper.authservice.policy;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.store.Ids;
import org.vesper.stir.encoding.UnreadableException;
import org.vesper.stir.number.NumberRange;

/**
 * What a carrier lets one of its switches, or one customer's trunk on it, vouch for.
 *
 * @param customers the entities whose calls come this way; if absent, every one that has named the carrier
 * @param numbers further numbers that the carrier has assigned to those who call this way
 * @param otherwise the attestation for any other caller
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record SigningPolicy(
        @Nullable List<String> customers, @Nullable List<NumberRange> numbers, Attestation otherwise) {
    public SigningPolicy {
        if (otherwise == Attestation.A) {
            throw new UnreadableException("otherwise is B or C; for A, list the numbers");
        }
        if (customers != null && !customers.stream().allMatch(Ids::isEntity)) {
            throw new UnreadableException("customers are the ids of entities, which start with e-");
        }
    }
}
