package org.vesper.platform.event;

import java.time.Instant;
import org.vesper.stir.number.NumberRange;

/** What participants tell each other. An event grants no authority, and carries no name or salt. */
public sealed interface DomainEvent {
    record NumberAssigned(String entity, NumberRange numbers, Instant at) implements DomainEvent {
        static final String TYPE = "org.vesper.number.assigned";

        @Override
        public String type() {
            return TYPE;
        }
    }

    /** The CloudEvents type. */
    String type();
}
