package org.vesper.numberingadmin.participant;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.problem.Refusal;
import org.vesper.stir.crypto.VerifyingKey;
import org.vesper.stir.encoding.Json;

/** A registered organisation. Its row outlives its removal, so that its id is never given to another. */
@Entity
public class Participant extends PanacheEntityBase {
    public enum Standing {
        @JsonProperty("active")
        ACTIVE,
        @JsonProperty("suspended")
        SUSPENDED,
        @JsonProperty("removed")
        REMOVED
    }

    /** When each key that has been replaced leaves the trust list, by its {@code kid}. */
    private record Retirements(Map<String, Instant> byKey) {}

    @Id
    String id;

    @Enumerated(EnumType.STRING)
    Kind kind;

    @Enumerated(EnumType.STRING)
    Standing standing;

    /** The registration, as JSON. */
    String record;

    String retirements;

    @Nullable
    Instant nextRetirement;

    Participant() {}

    Participant(Registration registration) {
        ListLimit.check(null, registration);
        this.id = registration.id();
        this.kind = registration.kind();
        this.standing = Standing.ACTIVE;
        this.record = Json.write(registration);
        this.retirements = Json.write(new Retirements(Map.of()));
    }

    public static List<Registration> active() {
        return Participant.<Participant>list("standing = ?1 order by id", Standing.ACTIVE).stream()
                .map(Participant::registration)
                .toList();
    }

    public static Optional<Registration> active(String id, Kind kind) {
        return Participant.<Participant>find("id = ?1 and kind = ?2 and standing = ?3", id, kind, Standing.ACTIVE)
                .firstResultOptional()
                .map(Participant::registration);
    }

    /** Those who have had client credentials, and may no longer use them. */
    public static Set<String> barred() {
        return Participant.<Participant>list("standing <> ?1", Standing.ACTIVE).stream()
                .filter(participant -> participant.kind.role().isPresent())
                .map(participant -> participant.id)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** The ids of all RespOrgs that are or were registered. */
    public static List<String> respOrgsEver() {
        return getEntityManager()
                .createQuery("select id from Participant where kind = ?1", String.class)
                .setParameter(1, Kind.RESP_ORG)
                .getResultList();
    }

    /** A suspended carrier is among them, since it may come back. */
    static List<Registration> carriersOtherThan(String id) {
        return Participant.<Participant>list(
                        "kind = ?1 and standing <> ?2 and id <> ?3", Kind.CARRIER, Standing.REMOVED, id)
                .stream()
                .map(Participant::registration)
                .toList();
    }

    /** Gives only ids, since a participant that was loaded before the trust list's lock is taken could be out of date. */
    static List<String> withKeysToRetire(Instant now) {
        return getEntityManager()
                .createQuery("select id from Participant where nextRetirement <= ?1 and standing <> ?2", String.class)
                .setParameter(1, now)
                .setParameter(2, Standing.REMOVED)
                .getResultList();
    }

    static Participant named(String id) {
        return Participant.<Participant>findByIdOptional(id).orElseThrow(() -> Refusal.notFound("participant " + id));
    }

    Registration registration() {
        return Json.read(record, Registration.class);
    }

    Map<String, Instant> retirements() {
        return Json.read(retirements, Retirements.class).byKey();
    }

    void amend(Registration changes) {
        Registration before = registration();
        Registration amended = changes.kind() == kind ? changes.completedFrom(before) : changes;
        amended.check();
        if (!amended.id().equals(id)
                || amended.kind() != kind
                || (kind == Kind.LOG && !amended.listedKeys().equals(before.listedKeys()))) {
            throw Refusal.unprocessable(
                    null, "A participant keeps its id and kind, and a log its key. Register a new one.");
        }
        ListLimit.check(before, amended);
        store(amended, retirements());
    }

    /** The keys that it has stay listed until {@code overlapEnd}, for what they have already signed. */
    void rollOver(VerifyingKey key, Instant overlapEnd, Instant now) {
        if (kind != Kind.RESP_ORG && kind != Kind.CLAIM_AGENT) {
            throw Refusal.unprocessable(
                    null,
                    "Only a RespOrg or a Claim Agent rolls its key over here. A CA amends its roots, and a log with a new key is a new log.");
        }
        List<VerifyingKey> listed = registration().listedKeys();
        if (!overlapEnd.isAfter(now)) {
            // Also for a key that is listed already, since a theft may come to light during an overlap.
            store(registration().withKeys(List.of(key)), Map.of());
        } else if (!listed.contains(key)) {
            ListLimit.KEYS.check(listed.size() + 1L);
            Map<String, Instant> ends = new HashMap<>(retirements());
            listed.forEach(old ->
                    ends.merge(old.id().base64Url(), overlapEnd, (one, other) -> one.isBefore(other) ? one : other));
            store(
                    registration()
                            .withKeys(Stream.concat(listed.stream(), Stream.of(key))
                                    .toList()),
                    ends);
        }
    }

    void retireKeys(Instant now) {
        Map<String, Instant> ends = retirements();
        if (ends.isEmpty()) {
            return;
        }
        store(
                registration()
                        .withKeys(registration().listedKeys().stream()
                                .filter(key -> ends.getOrDefault(key.id().base64Url(), Instant.MAX)
                                        .isAfter(now))
                                .toList()),
                ends);
    }

    void become(Standing next) {
        standing = next;
    }

    private void store(Registration registration, Map<String, Instant> ends) {
        Map<String, Instant> pending = new TreeMap<>(ends);
        pending.keySet()
                .retainAll(registration.listedKeys().stream()
                        .map(key -> key.id().base64Url())
                        .toList());
        record = Json.write(registration);
        retirements = Json.write(new Retirements(pending));
        nextRetirement =
                pending.values().stream().min(Comparator.naturalOrder()).orElse(null);
    }
}
