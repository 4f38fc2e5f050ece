package org.vesper.numberingadmin.review;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.scheduler.Scheduled;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jboss.logging.Logger;
import org.vesper.numberingadmin.dispute.DisputeKind;
import org.vesper.numberingadmin.dispute.Disputes;
import org.vesper.numberingadmin.dispute.Evidence;
import org.vesper.numberingadmin.dispute.Finding;
import org.vesper.numberingadmin.sighting.Sighting;
import org.vesper.numberingadmin.sighting.Sightings;
import org.vesper.numberingadmin.tie.Ties;
import org.vesper.numberingadmin.watch.Webhooks;
import org.vesper.platform.environment.Errand;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.number.NumberSet;
import org.vesper.stir.transparency.LoggedCertificate;
import org.vesper.stir.verify.VerifierPolicy;

/** Compares each logged certificate with who held its numbers when it was logged. */
@Singleton
class Reviews {
    private static final Logger LOG = Logger.getLogger(Reviews.class);
    private static final Duration RETRY = Duration.ofSeconds(30);

    private final Sightings sightings;
    private final Ties ties;
    private final NameReview names;
    private final Disputes disputes;
    private final Webhooks webhooks;
    private final Clock clock;
    private final Errand errand = new Errand("review of logged certificates", this::reviewThoseDue);

    Reviews(Sightings sightings, Ties ties, NameReview names, Disputes disputes, Webhooks webhooks, Clock clock) {
        this.sightings = sightings;
        this.ties = ties;
        this.names = names;
        this.disputes = disputes;
        this.webhooks = webhooks;
        this.clock = clock;
    }

    @Scheduled(every = "1s")
    void prompt() {
        errand.prompt();
    }

    @PreDestroy
    void stop() {
        errand.close();
    }

    private void reviewThoseDue() {
        for (Optional<String> due = sightings.nextDue(); due.isPresent(); due = sightings.nextDue()) {
            String id = due.get();
            try {
                QuarkusTransaction.requiringNew()
                        .run(() -> sightings.takeForReview(id).ifPresent(this::review));
            } catch (RuntimeException e) {
                // One certificate must not keep the others from being judged.
                LOG.error("The logged certificate " + id + " was not reviewed, and will be again", e);
                sightings.postpone(id, clock.instant().plus(RETRY));
            }
        }
    }

    private void review(Sighting sighting) {
        LoggedCertificate certificate = sighting.certificate();
        List<Ties.Tie> held = ties.holding(certificate.numbers(), certificate.loggedAt());
        Optional<String> entity = held.stream()
                .map(Ties.Tie::entity)
                .distinct()
                .filter(certificate::wasIssuedTo)
                .findFirst();
        NumberSet own = new NumberSet(held.stream()
                .filter(tie -> entity.equals(Optional.of(tie.entity())))
                .map(Ties.Tie::numbers)
                .toList());
        List<NumberRange> foreign = certificate.numbers().stream()
                .filter(numbers -> !own.covers(numbers))
                .toList();
        if (foreign.isEmpty()) {
            disputes.clear(
                    DisputeKind.WRONG_HOLDER,
                    sighting.id(),
                    "An assignment that arrived late shows that the numbers were the entity's.");
            names.review(sighting, entity.orElseThrow());
        } else {
            String finding = "The certificate is for " + foreign.get(0)
                    + ". When it was logged, some or all of that was not assigned to the entity in its subject.";
            disputes.raise(
                    new Finding(
                            DisputeKind.WRONG_HOLDER,
                            sighting.id(),
                            finding,
                            Evidence.ofCertificates(foreign, sighting),
                            ties.respOrgsOf(foreign)),
                    "");
        }
        List<String> respOrgs = ties.respOrgsOf(certificate.numbers());
        boolean postdated = certificate
                .notAfter()
                .isAfter(certificate
                        .loggedAt()
                        .plus(VerifierPolicy.MAX_DELEGATE_LIFETIME)
                        .plus(Sightings.CLOCK_SKEW));
        if (postdated) {
            String finding = "The certificate is valid until " + certificate.notAfter()
                    + ", more than 7 days after it was logged. Its numbers may have changed hands by then.";
            disputes.raise(
                    new Finding(
                            DisputeKind.POSTDATED,
                            sighting.id(),
                            finding,
                            Evidence.ofCertificates(certificate.numbers(), sighting),
                            respOrgs),
                    "");
        }
        webhooks.announce(
                sighting,
                Stream.concat(held.stream().map(Ties.Tie::entity), respOrgs.stream())
                        .collect(Collectors.toSet()),
                postdated || !foreign.isEmpty());
    }
}
