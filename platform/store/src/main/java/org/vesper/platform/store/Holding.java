package org.vesper.platform.store;

import java.time.Instant;
import org.vesper.stir.number.NumberRange;

/** Numbers that a RespOrg has assigned to an entity. */
public record Holding(String entity, NumberRange numbers, Instant since) {
    Holding of(NumberRange part) {
        return new Holding(entity, part, since);
    }
}
