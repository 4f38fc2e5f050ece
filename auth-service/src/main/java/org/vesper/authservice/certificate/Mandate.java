package org.vesper.authservice.certificate;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vesper.stir.number.NumberRange;

/** What an entity has asked the signer to keep certified. Without {@code claimAgent}, that is the numbers alone. */
public record Mandate(
        String entity,
        List<NumberRange> numbers,
        Grant respOrg,
        @Nullable Grant claimAgent) {}
