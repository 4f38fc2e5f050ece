package org.vesper.claimagent.vetting;

import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vesper.claimagent.check.Dossier;
import org.vesper.platform.problem.Refusal;
import org.vesper.platform.store.Locks;
import org.vesper.platform.store.Sql;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.trust.TokenValidator;

/** Remembers the changes that outdate a proof, for as long as a proof from before them could still be presented. */
@Singleton
class ProofCutoffs {
    /** The margin is for clocks that differ. */
    private static final Duration MEMORY = TokenValidator.MAX_AGE.plusHours(1);

    private final Sql sql;
    private final Locks locks;
    private final Clock clock;

    ProofCutoffs(Sql sql, Locks locks, Clock clock) {
        this.sql = sql;
        this.locks = locks;
        this.clock = clock;
    }

    /**
     * Call it before looking for the applications that the change concerns. It waits for those that are being stored, so
     * each is either found or refused.
     *
     * @param entity null if the RespOrg itself has lost the numbers
     */
    void add(String respOrg, @Nullable String entity, NumberRange numbers, Instant at) {
        locks.take(lockOf(respOrg));
        insert(respOrg, entity, numbers.low(), numbers.high(), at);
    }

    void addForAllNumbers(String entity, Instant at) {
        insert(null, entity, 0, Long.MAX_VALUE, at);
    }

    /** Call it in the transaction that stores the application. */
    void requireNoneSince(Instant provedAt, Dossier dossier) {
        locks.share(lockOf(dossier.respOrg()));
        List<NumberRange> numbers = dossier.numbers().numbers();
        if (sql.holds(
                "select true from proof_cutoff, unnest(?, ?) proved (first, last) where ended_at >= ?"
                        + " and (resp_org is null or resp_org = ?) and (entity is null or entity = ?)"
                        + " and first_number <= proved.last and last_number >= proved.first limit 1",
                numbers.stream().mapToLong(NumberRange::low).toArray(),
                numbers.stream().mapToLong(NumberRange::high).toArray(),
                provedAt,
                dossier.respOrg(),
                dossier.entity())) {
            throw Refusal.unprocessable(
                    "proof",
                    "The proof is from before one of its numbers was released, ported or taken back, or before the entity's credentials were withdrawn. Fetch a new one.");
        }
    }

    @Scheduled(every = "1h", delayed = "10m")
    @Transactional
    void forget() {
        sql.update(
                "delete from proof_cutoff where ended_at < ?", clock.instant().minus(MEMORY));
    }

    private void insert(@Nullable String respOrg, @Nullable String entity, long first, long last, Instant at) {
        sql.update(
                "insert into proof_cutoff (resp_org, entity, first_number, last_number, ended_at) values (?, ?, ?, ?, ?)",
                respOrg,
                entity,
                first,
                last,
                at);
    }

    private static String lockOf(String respOrg) {
        return "proofs of " + respOrg;
    }
}
