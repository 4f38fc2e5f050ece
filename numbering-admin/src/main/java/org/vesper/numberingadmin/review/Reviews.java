package org.vesper.numberingadmin.review;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.scheduler.Scheduled;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jboss.logging.Logger;
import org.vesper.numberingadmin.assignment.AssignmentHistory;
import org.vesper.numberingadmin.certificate.ObservedCertificate;
import org.vesper.numberingadmin.certificate.ObservedCertificates;
import org.vesper.numberingadmin.dispute.DisputeKind;
import org.vesper.numberingadmin.dispute.Disputes;
import org.vesper.numberingadmin.dispute.Evidence;
import org.vesper.numberingadmin.dispute.Finding;
import org.vesper.numberingadmin.revocation.WithdrawnCertificates;
import org.vesper.numberingadmin.watch.Webhooks;
import org.vesper.platform.environment.BackgroundWorker;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.number.NumberSet;
import org.vesper.stir.transparency.LoggedCertificate;
import org.vesper.stir.verify.VerifierPolicy;

/** Compares each logged certificate with who held its numbers when it was logged. */
@Singleton
class Reviews {
    private static final Logger LOG = Logger.getLogger(Reviews.class);
    private static final Duration RETRY = Duration.ofSeconds(30);

    /** How long a CA may take to hear that numbers have left an entity. */
    private static final Duration NEWS_DELAY = Duration.ofSeconds(10);

    private final ObservedCertificates observedCertificates;
    private final WithdrawnCertificates withdrawn;
    private final AssignmentHistory history;
    private final NameReview names;
    private final Disputes disputes;
    private final Webhooks webhooks;
    private final Clock clock;
    private final BackgroundWorker worker = new BackgroundWorker("review of logged certificates", this::reviewThoseDue);

    Reviews(
            ObservedCertificates observedCertificates,
            WithdrawnCertificates withdrawn,
            AssignmentHistory history,
            NameReview names,
            Disputes disputes,
            Webhooks webhooks,
            Clock clock) {
        this.observedCertificates = observedCertificates;
        this.withdrawn = withdrawn;
        this.history = history;
        this.names = names;
        this.disputes = disputes;
        this.webhooks = webhooks;
        this.clock = clock;
    }

    @Scheduled(every = "1s")
    void wake() {
        worker.wake();
    }

    @PreDestroy
    void stop() {
        worker.close();
    }

    private void reviewThoseDue() {
        for (Optional<String> due = observedCertificates.nextDue();
                due.isPresent();
                due = observedCertificates.nextDue()) {
            String id = due.get();
            try {
                QuarkusTransaction.requiringNew()
                        .run(() -> observedCertificates.takeForReview(id).ifPresent(this::review));
            } catch (RuntimeException e) {
                // One certificate must not keep the others from being judged.
                LOG.error("The logged certificate " + id + " was not reviewed, and will be again", e);
                observedCertificates.postpone(id, clock.instant().plus(RETRY));
            }
        }
    }

    private void review(ObservedCertificate observed) {
        LoggedCertificate certificate = observed.certificate();
        List<AssignmentHistory.AssignmentPeriod> held =
                history.assignedAt(certificate.numbers(), certificate.loggedAt());
        Optional<String> entity = subjectAmong(held, certificate);
        List<NumberRange> foreign = foreignNumbers(held, certificate);
        boolean wrongHolder = !foreign.isEmpty() && !wasOvertaken(observed);
        if (foreign.isEmpty()) {
            disputes.clear(
                    DisputeKind.WRONG_HOLDER,
                    observed.id(),
                    "An assignment that arrived late shows that the numbers were the entity's.");
            names.review(observed, entity.orElseThrow());
        } else if (wrongHolder) {
            String finding = "The certificate is for " + foreign.get(0)
                    + ". When it was logged, some or all of that was not assigned to the entity in its subject.";
            disputes.raise(
                    new Finding(
                            DisputeKind.WRONG_HOLDER,
                            observed.id(),
                            finding,
                            Evidence.ofCertificates(foreign, observed),
                            history.respOrgsOf(foreign)),
                    "");
        }
        List<String> respOrgs = history.respOrgsOf(certificate.numbers());
        boolean postdated = certificate
                .notAfter()
                .isAfter(certificate
                        .loggedAt()
                        .plus(VerifierPolicy.MAX_DELEGATE_LIFETIME)
                        .plus(ObservedCertificates.CLOCK_SKEW));
        if (postdated) {
            String finding = "The certificate is valid until " + certificate.notAfter()
                    + ", more than 7 days after it was logged. Its numbers may have changed hands by then.";
            disputes.raise(
                    new Finding(
                            DisputeKind.POSTDATED,
                            observed.id(),
                            finding,
                            Evidence.ofCertificates(certificate.numbers(), observed),
                            respOrgs),
                    "");
        }
        webhooks.announce(
                observed,
                Stream.concat(held.stream().map(AssignmentHistory.AssignmentPeriod::entity), respOrgs.stream())
                        .collect(Collectors.toSet()),
                postdated || wrongHolder);
    }

    /** A release can come between a certificate's token and its logging. Nobody is at fault if the CA then revokes it. */
    private boolean wasOvertaken(ObservedCertificate observed) {
        LoggedCertificate certificate = observed.certificate();
        Instant loggedAt = certificate.loggedAt();
        return withdrawn.has(observed)
                && foreignNumbers(
                                history.assignedBetween(certificate.numbers(), loggedAt.minus(NEWS_DELAY), loggedAt),
                                certificate)
                        .isEmpty();
    }

    private static Optional<String> subjectAmong(
            List<AssignmentHistory.AssignmentPeriod> held, LoggedCertificate certificate) {
        return held.stream()
                .map(AssignmentHistory.AssignmentPeriod::entity)
                .distinct()
                .filter(certificate::wasIssuedTo)
                .findFirst();
    }

    private static List<NumberRange> foreignNumbers(
            List<AssignmentHistory.AssignmentPeriod> held, LoggedCertificate certificate) {
        Optional<String> entity = subjectAmong(held, certificate);
        NumberSet own = new NumberSet(held.stream()
                .filter(period -> entity.equals(Optional.of(period.entity())))
                .map(AssignmentHistory.AssignmentPeriod::numbers)
                .toList());
        return certificate.numbers().stream()
                .filter(numbers -> !own.covers(numbers))
                .toList();
    }
}
