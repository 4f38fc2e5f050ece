package org.vesper.ca.revocation;

import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import java.time.Clock;
import org.vesper.ca.ledger.Ledger;

/**
 * Carries out announced revocations. Every replica looks for them each second and before it serves a CRL, so none
 * depends on the replica that announced it.
 */
@Singleton
class DueRevocations {
    private final Ledger ledger;
    private final Revoker revoker;
    private final Clock clock;

    DueRevocations(Ledger ledger, Revoker revoker, Clock clock) {
        this.ledger = ledger;
        this.revoker = revoker;
        this.clock = clock;
    }

    @Scheduled(every = "1s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void carryOut() {
        // Nearly always there is none, and that takes no lock and no transaction.
        if (ledger.hasDue(clock.instant())) {
            revoker.revokeDue();
        }
    }
}
