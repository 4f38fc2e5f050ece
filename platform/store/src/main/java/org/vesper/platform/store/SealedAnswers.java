package org.vesper.platform.store;

import jakarta.enterprise.inject.Produces;
import org.vesper.platform.custody.SealedColumn;

/** What is sealed anew when the master key is replaced. Each purpose must be the one that {@link Idempotency} uses. */
class SealedAnswers {
    @Produces
    SealedColumn answers() {
        return new SealedColumn("idempotent_request", "id", "answer", "id");
    }
}
