package org.vesper.numberingadmin.review;

import static java.util.Objects.requireNonNull;

import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vesper.numberingadmin.assignment.AssignmentHistory;
import org.vesper.numberingadmin.certificate.CertificateView;
import org.vesper.numberingadmin.certificate.ObservedCertificate;
import org.vesper.numberingadmin.certificate.ObservedCertificates;
import org.vesper.numberingadmin.dispute.DisputeKind;
import org.vesper.numberingadmin.dispute.DisputeView;
import org.vesper.numberingadmin.dispute.Disputes;
import org.vesper.numberingadmin.dispute.Evidence;
import org.vesper.numberingadmin.dispute.Finding;
import org.vesper.numberingadmin.revocation.WithdrawnCertificates;
import org.vesper.platform.store.Locks;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.number.NumberSet;

/** Disputes a name that can be taken for one which another entity had first, while both have a certificate in force for it. */
@Singleton
class NameReview {
    /** How long an entity may be without a certificate in force while it replaces one. */
    private static final Duration REPLACEMENT = Duration.ofSeconds(30);

    /** When this replica first found each dispute to have lost its grounds. */
    private final Map<String, Instant> groundlessSince = new ConcurrentHashMap<>();

    private final ObservedCertificates observedCertificates;
    private final WithdrawnCertificates withdrawn;
    private final AssignmentHistory history;
    private final NameUses uses;
    private final Disputes disputes;
    private final Locks locks;
    private final Clock clock;

    NameReview(
            ObservedCertificates observedCertificates,
            WithdrawnCertificates withdrawn,
            AssignmentHistory history,
            NameUses uses,
            Disputes disputes,
            Locks locks,
            Clock clock) {
        this.observedCertificates = observedCertificates;
        this.withdrawn = withdrawn;
        this.history = history;
        this.uses = uses;
        this.disputes = disputes;
        this.locks = locks;
        this.clock = clock;
    }

    private record Shown(NameUses.Use use, ObservedCertificate observed) {}

    void review(ObservedCertificate observed, String entity) {
        Set<String> shapes = shapesOf(observed);
        if (shapes.isEmpty() || !isInForce(observed, entity)) {
            return;
        }
        // Or two replicas could each miss the name that the other is recording.
        locks.take("names");
        for (String shape : shapes) {
            Shown own = new Shown(uses.add(shape, entity, observed), observed);
            firstRival(shape, own).ifPresent(rival -> {
                List<Shown> pair = Stream.of(own, rival)
                        .sorted(Comparator.comparing((Shown each) -> each.use().since())
                                .thenComparing(each -> each.use().entity()))
                        .toList();
                dispute(pair.get(1), pair.get(0));
            });
        }
    }

    /** Such as one that opened while a customer was porting its numbers in stages, or while a CA could not be read. */
    @Scheduled(every = "10s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void clearDisputesWithoutGrounds() {
        Instant now = clock.instant();
        uses.forgetExpired(now);
        Map<String, DisputeView> byCause = disputes.unsettled(DisputeKind.CONFUSABLE_NAME);
        Set<String> groundless = byCause.entrySet().stream()
                .filter(dispute -> !hasGrounds(dispute.getKey(), dispute.getValue()))
                .map(dispute -> dispute.getValue().id())
                .collect(Collectors.toSet());
        groundlessSince.keySet().retainAll(groundless);
        for (String id : groundless) {
            if (!groundlessSince
                    .computeIfAbsent(id, unused -> now)
                    .plus(REPLACEMENT)
                    .isAfter(now)) {
                disputes.clear(id, "The two entities no longer both have the name.");
            }
        }
    }

    /** An imitator that keeps its numbers does not escape a ruling by giving up its certificate. */
    private boolean hasGrounds(String cause, DisputeView dispute) {
        String later = cause.substring(0, cause.indexOf(' '));
        String first = cause.substring(cause.indexOf(' ') + 1);
        List<CertificateView> evidence = requireNonNull(dispute.evidence().certificates());
        ObservedCertificate disputed =
                observedCertificates.named(evidence.get(0).id());
        return shapesOf(disputed).stream()
                .anyMatch(shape -> inForce(shape, first).isPresent()
                        && (holdsAny(disputed, later) || inForce(shape, later).isPresent()));
    }

    private Optional<Shown> firstRival(String shape, Shown own) {
        Instant loggedAt = own.observed().certificate().loggedAt();
        boolean isNew = own.use().since().equals(loggedAt);
        for (NameUses.Use rival : uses.rivalsOf(shape, own.use().entity(), loggedAt)) {
            Optional<ObservedCertificate> shown = inForce(shape, rival.entity());
            if (shown.isPresent()) {
                return Optional.of(new Shown(rival, shown.get()));
            }
            // One that still has a number may be replacing its certificate, and keeps its place.
            if (isNew && certificatesOf(shape, rival.entity()).noneMatch(each -> holdsAny(each, rival.entity()))) {
                uses.end(shape, rival.entity(), loggedAt);
            }
        }
        return Optional.empty();
    }

    private Optional<ObservedCertificate> inForce(String shape, String entity) {
        return certificatesOf(shape, entity)
                .filter(each -> isInForce(each, entity))
                .findFirst();
    }

    private Stream<ObservedCertificate> certificatesOf(String shape, String entity) {
        return uses.certificatesOf(shape, entity).stream().flatMap(id -> observedCertificates.find(id).stream());
    }

    /** A CA revokes a certificate that has lost any of its numbers, so that counts before the CA says so. */
    private boolean isInForce(ObservedCertificate observed, String entity) {
        return observed.certificate().notAfter().isAfter(clock.instant())
                && !withdrawn.has(observed)
                && new NumberSet(heldBy(entity, observed))
                        .firstUncovered(observed.certificate().numbers())
                        .isEmpty();
    }

    private boolean holdsAny(ObservedCertificate observed, String entity) {
        return !heldBy(entity, observed).isEmpty();
    }

    /** The entity's present assignments that have any of the certificate's numbers. */
    private List<NumberRange> heldBy(String entity, ObservedCertificate observed) {
        return history.assignedAt(observed.certificate().numbers(), clock.instant()).stream()
                .filter(period -> period.entity().equals(entity))
                .map(AssignmentHistory.AssignmentPeriod::numbers)
                .toList();
    }

    private static Set<String> shapesOf(ObservedCertificate observed) {
        return PinnedNames.shapes(observed.certificate().constraints());
    }

    private void dispute(Shown later, Shown first) {
        List<NumberRange> numbers = later.observed().certificate().numbers();
        disputes.raise(
                new Finding(
                        DisputeKind.CONFUSABLE_NAME,
                        later.use().entity() + " " + first.use().entity(),
                        "A name in the certificate for " + numbers.get(0)
                                + " can be taken for one that another entity has had since "
                                + first.use().since() + ".",
                        Evidence.ofCertificates(numbers, later.observed(), first.observed()),
                        history.respOrgsOf(
                                Stream.concat(numbers.stream(), first.observed().certificate().numbers().stream())
                                        .toList())),
                "");
    }
}
