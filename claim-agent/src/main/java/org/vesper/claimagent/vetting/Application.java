package org.vesper.claimagent.vetting;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vesper.claimagent.check.Check;
import org.vesper.claimagent.check.Checker;
import org.vesper.claimagent.check.Dossier;
import org.vesper.claimagent.content.HostedContent;
import org.vesper.platform.custody.MasterKey;
import org.vesper.platform.problem.Refusal;
import org.vesper.platform.store.Ids;
import org.vesper.stir.certificate.TnAuthList;
import org.vesper.stir.constraint.VettedClaims;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.number.NumberRange;

/** One set of claims in its life at the agent. The claims, their salts, and the checks that quote them are stored sealed. */
@Entity
public class Application extends PanacheEntityBase {
    public enum Status {
        @JsonProperty("pending")
        PENDING,
        @JsonProperty("approved")
        APPROVED,
        @JsonProperty("rejected")
        REJECTED,
        @JsonProperty("withdrawn")
        WITHDRAWN,
        @JsonProperty("expired")
        EXPIRED
    }

    // The statuses are literals, because PostgreSQL cannot match a parameter to the partial index on resp_org.
    private static final String OPEN = "respOrg = ?1 and (status = PENDING or status = APPROVED)";

    private record Checks(List<Check> all) {}

    @Id
    String id;

    String claimAgent;
    String entity;
    String respOrg;
    String numbers;
    String sealedClaims;
    String sealedChecks;

    @Enumerated(EnumType.STRING)
    Status status;

    Instant submittedAt;

    @Nullable
    String decision;

    @Nullable
    Instant expiresAt;

    @Nullable
    String endedBecause;

    @Nullable
    Instant provedAt;

    @Nullable
    Long lowestNumber;

    @Nullable
    Long highestNumber;

    @Nullable
    String holdings;

    int revision;

    Application() {}

    Application(Dossier dossier, Instant provedAt, List<Check> checks, MasterKey masterKey, Instant now) {
        this.id = Ids.inOrderOf(now);
        this.claimAgent = dossier.claimAgent();
        this.entity = dossier.entity();
        this.respOrg = dossier.respOrg();
        this.numbers = dossier.numbers().der().base64();
        this.sealedClaims = masterKey.seal("application " + id, dossier.claims());
        this.sealedChecks = masterKey.seal("checks " + id, new Checks(checks));
        this.status = Status.PENDING;
        this.submittedAt = now;
        this.provedAt = provedAt;
        List<NumberRange> ranges = dossier.numbers().numbers();
        this.lowestNumber = ranges.stream().mapToLong(NumberRange::low).min().orElseThrow();
        this.highestNumber = ranges.stream().mapToLong(NumberRange::high).max().orElseThrow();
    }

    /** The application, for its entity or its agent. */
    static Application of(String party, String id, LockModeType lock) {
        return Application.<Application>findByIdOptional(id, lock)
                .filter(found -> found.claimAgent.equals(party) || found.entity.equals(party))
                .orElseThrow(() -> Refusal.notFound("application " + id));
    }

    /** The ids of approved applications whose validity has ended. */
    static List<String> dueToExpire(Instant now, int most) {
        // The status is a literal, because PostgreSQL cannot match a parameter to the partial index on expires_at.
        return getEntityManager()
                .createQuery("select id from Application where status = APPROVED and expiresAt <= ?1", String.class)
                .setParameter(1, now)
                .setMaxResults(most)
                .getResultList();
    }

    /** The pending and approved applications of these entities that rest on a RespOrg's proof. */
    static List<Application> lockOpenOf(String respOrg, List<String> entities) {
        return entities.isEmpty() ? List.of() : lock(OPEN + " and entity in ?2", respOrg, entities);
    }

    /** The pending and approved applications that rest on a RespOrg's proof, and may have some of these numbers. */
    static List<Application> lockOpenAround(String respOrg, NumberRange numbers) {
        return lock(
                OPEN + " and (lowestNumber is null or (lowestNumber <= ?2 and highestNumber >= ?3))",
                respOrg,
                numbers.high(),
                numbers.low());
    }

    static List<Application> lockAllOf(String entity) {
        return lock("entity = ?1", entity);
    }

    static long pendingOf(String entity, String claimAgent) {
        return count("entity = ?1 and claimAgent = ?2 and status = ?3", entity, claimAgent, Status.PENDING);
    }

    /** They are locked in the order of their ids, so that two transactions cannot deadlock. */
    private static List<Application> lock(String condition, Object... parameters) {
        return Application.<Application>find(condition + " order by id", parameters)
                .withLock(LockModeType.PESSIMISTIC_WRITE)
                .list();
    }

    /** The id in its tokens. A withdrawn id never counts again at the CA, so claims that have been narrowed get a new one. */
    String vettingId() {
        return revision == 0 ? id : id + "." + revision;
    }

    Holdings holdings() {
        return holdings == null
                ? Holdings.proved(numbers().numbers(), requireNonNullElse(provedAt, submittedAt))
                : Json.read(holdings, Holdings.class);
    }

    void hold(Holdings changed) {
        holdings = Json.write(changed);
    }

    void dropAlternateNumbers(List<String> lost, String how, MasterKey masterKey) {
        sealedClaims = masterKey.seal("application " + id, Narrowing.withoutAlternateNumbers(claims(masterKey), lost));
        sealedChecks = masterKey.seal("checks " + id, new Checks(Checker.afterLossOf(lost, how, checks(masterKey))));
        if (status == Status.APPROVED) {
            revision++;
        }
    }

    /** The numbers of its proof. {@link #holdings} says which of them the entity still has. */
    TnAuthList numbers() {
        return TnAuthList.fromDer(Bytes.fromBase64(numbers));
    }

    VettedClaims claims(MasterKey masterKey) {
        return masterKey.open("application " + id, sealedClaims, VettedClaims.class);
    }

    Dossier dossier(MasterKey masterKey) {
        return new Dossier(claimAgent, entity, respOrg, numbers(), claims(masterKey), HostedContent.of(id));
    }

    List<Check> checks(MasterKey masterKey) {
        return masterKey.open("checks " + id, sealedChecks, Checks.class).all();
    }

    Optional<Decision> decision() {
        return Optional.ofNullable(decision).map(json -> Json.read(json, Decision.class));
    }

    /** It ends at its time, also before the job that records that has run. */
    boolean isInForce(Instant now) {
        return status == Status.APPROVED && requireNonNull(expiresAt).isAfter(now);
    }

    void requirePending() {
        if (status != Status.PENDING) {
            throw Refusal.conflict(null, "The application is no longer pending. The entity may submit a new one.");
        }
    }

    void recordChecks(List<Check> checks, MasterKey masterKey) {
        requirePending();
        sealedChecks = masterKey.seal("checks " + id, new Checks(checks));
    }

    void decide(Decision decision, Instant now) {
        this.status = decision.approved() ? Status.APPROVED : Status.REJECTED;
        this.decision = Json.write(decision);
        this.expiresAt = decision.approved() ? decision.expiry(now) : null;
    }

    void end(Status status, String because) {
        this.status = status;
        this.endedBecause = because;
    }
}
