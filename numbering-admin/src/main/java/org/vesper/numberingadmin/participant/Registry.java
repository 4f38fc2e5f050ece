package org.vesper.numberingadmin.participant;

import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.vesper.numberingadmin.allocation.Allocations;
import org.vesper.numberingadmin.credential.CredentialIssuer;
import org.vesper.platform.audit.AuditTrail;
import org.vesper.platform.client.Credentials;
import org.vesper.platform.event.DomainEvent;
import org.vesper.platform.problem.Refusal;
import org.vesper.stir.crypto.VerifyingKey;
import org.vesper.stir.encoding.Json;

/** The life of a participant. Each step publishes a trust list, and is on the audit trail. */
@Singleton
class Registry {
    private final Allocations allocations;
    private final RegistryChanges changes;
    private final CredentialIssuer issuer;
    private final AuditTrail audit;
    private final Clock clock;

    Registry(Allocations allocations, RegistryChanges changes, CredentialIssuer issuer, AuditTrail audit, Clock clock) {
        this.allocations = allocations;
        this.changes = changes;
        this.issuer = issuer;
        this.audit = audit;
        this.clock = clock;
    }

    Participant register(String actor, Registration registration) {
        return changes.publishing(() -> {
            if (Participant.findByIdOptional(registration.id()).isPresent()) {
                throw Refusal.conflict("id", registration.id() + " is or was registered. Choose another id.");
            }
            Participant participant = new Participant(registration);
            requireFreeSpcs(registration, List.of());
            participant.persist();
            audit.record(actor, "participant.registered", participant.id, Json.write(registration), participant.id);
            return participant;
        });
    }

    Participant amend(String actor, String id, Registration amendment) {
        return change(actor, id, "participant.amended", Json.write(amendment), announcingLosses(participant -> {
            List<String> had = participant.registration().listedSpcs();
            participant.amend(amendment);
            requireFreeSpcs(amendment, had);
        }));
    }

    Participant rollOver(String actor, String id, VerifyingKey key, @Nullable Long overlapSeconds) {
        Instant now = clock.instant();
        Instant end = Overlap.end(overlapSeconds, now);
        return change(
                actor,
                id,
                "key.listed",
                key.id().base64Url() + "; any other retires by " + end,
                announcingLosses(participant -> participant.rollOver(key, end, now)));
    }

    Participant suspend(String actor, String id) {
        return change(
                actor,
                id,
                "participant.suspended",
                "",
                participant -> bar(participant, Participant.Standing.SUSPENDED));
    }

    Participant reinstate(String actor, String id) {
        return change(
                actor,
                id,
                "participant.reinstated",
                "",
                participant -> participant.become(Participant.Standing.ACTIVE));
    }

    Participant remove(String actor, String id) {
        return change(actor, id, "participant.removed", "", participant -> {
            if (allocations.hasAny(id)) {
                throw Refusal.conflict(null, id + " still has numbers. Port them, or withdraw its allocations, first.");
            }
            bar(participant, Participant.Standing.REMOVED);
            participant.kind.role().ifPresent(role -> issuer.withdraw(id));
        });
    }

    @Transactional
    Credentials issueCredentials(String actor, String id) {
        Participant participant = Participant.named(id);
        String role = participant
                .kind
                .role()
                .filter(unused -> participant.standing != Participant.Standing.REMOVED)
                .orElseThrow(() -> Refusal.unprocessable(
                        null,
                        "Only a RespOrg, Claim Agent or carrier that has not been removed has client credentials."));
        audit.record(actor, "credentials.issued", id, "", id);
        return issuer.issue(id, role);
    }

    @Scheduled(every = "2s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    @Transactional
    void retireKeys() {
        Instant now = clock.instant();
        for (String id : Participant.withKeysToRetire(now)) {
            change(AuditTrail.SYSTEM, id, "key.retired", "", participant -> participant.retireKeys(now));
        }
    }

    private Consumer<Participant> announcingLosses(Consumer<Participant> change) {
        return participant -> {
            Instant now = clock.instant();
            // A key whose overlap has just ended leaves in the ordinary way, and what it signed stays good.
            participant.retireKeys(now);
            Registration before = participant.registration();
            change.accept(participant);
            LostAuthority.between(before, participant.registration(), now).forEach(changes::announce);
        };
    }

    /**
     * The trust list's lock keeps two carriers from taking a code at once. A code that the carrier had is not judged,
     * because release 1 let carriers share one.
     */
    private static void requireFreeSpcs(Registration carrier, List<String> had) {
        Set<String> added = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        added.addAll(carrier.listedSpcs());
        had.forEach(added::remove);
        if (added.isEmpty()) {
            return;
        }
        for (Registration other : Participant.carriersOtherThan(carrier.id())) {
            other.listedSpcs().stream().filter(added::contains).findFirst().ifPresent(spc -> {
                throw Refusal.conflict(
                        "spcs", "The SPC " + spc + " belongs to " + other.id() + ". Take it from that carrier first.");
            });
        }
    }

    private void bar(Participant participant, Participant.Standing standing) {
        participant.become(standing);
        changes.announce(new DomainEvent.ParticipantSuspended(participant.id, clock.instant()));
    }

    private Participant change(String actor, String id, String action, String detail, Consumer<Participant> change) {
        return changes.publishing(() -> {
            Participant participant = Participant.named(id);
            if (participant.standing == Participant.Standing.REMOVED) {
                throw Refusal.conflict(null, id + " has been removed, which is final.");
            }
            change.accept(participant);
            audit.record(actor, action, id, detail, id);
            return participant;
        });
    }
}
