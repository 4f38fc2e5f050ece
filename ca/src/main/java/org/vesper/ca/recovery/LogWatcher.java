package org.vesper.ca.recovery;

import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jboss.logging.Logger;
import org.vesper.ca.issuer.Issuer;
import org.vesper.ca.issuer.Issuers;
import org.vesper.ca.ledger.IssuedCertificate;
import org.vesper.ca.ledger.Ledger;
import org.vesper.ca.revocation.Adopter;
import org.vesper.platform.client.ApiClient;
import org.vesper.platform.client.ApiException;
import org.vesper.platform.log.LogReader;
import org.vesper.platform.log.Misbehaviour;
import org.vesper.platform.trust.TrustSource;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.encoding.UnreadableException;
import org.vesper.stir.transparency.Frontier;
import org.vesper.stir.transparency.Leaf;
import org.vesper.stir.transparency.LoggedCertificate;
import org.vesper.stir.transparency.TreeHead;
import org.vesper.stir.trust.TrustList;

/**
 * Reads the logs for precertificates that this CA has signed and does not know. A serial is stored before it is signed,
 * so there are none unless the database was restored, and nobody needs to say that it was.
 */
@Singleton
class LogWatcher {
    private static final Logger LOG = Logger.getLogger(LogWatcher.class);

    /** So that a long log does not keep the others waiting. */
    private static final int PAGES_PER_TURN = 40;

    private final Adopter adopter;
    private final LogPositions positions;
    private final Issuers issuers;
    private final Ledger ledger;
    private final TrustSource trust;
    private final Clock clock;
    private final Set<String> failing = ConcurrentHashMap.newKeySet();

    LogWatcher(
            Adopter adopter, LogPositions positions, Issuers issuers, Ledger ledger, TrustSource trust, Clock clock) {
        this.adopter = adopter;
        this.positions = positions;
        this.issuers = issuers;
        this.ledger = ledger;
        this.trust = trust;
        this.clock = clock;
    }

    @Scheduled(
            every = "2s",
            concurrentExecution = Scheduled.ConcurrentExecution.SKIP,
            skipExecutionIf = Scheduled.ApplicationNotRunning.class)
    void readAll() {
        trust.held().filter(list -> !list.hasExpired(clock.instant())).ifPresent(list -> {
            issuers.recoverFrom(list);
            list.logs().forEach(this::tryToRead);
        });
    }

    private void tryToRead(TrustList.Log log) {
        try {
            read(log);
            failing.remove(log.id());
        } catch (ApiException | Misbehaviour e) {
            if (e instanceof Misbehaviour) {
                // The monitor judges the log. Here it only matters to see every entry that the log has now.
                positions.set(log, Frontier.EMPTY);
            }
            if (failing.add(log.id())) {
                LOG.warn("The log " + log.id() + " cannot be searched for forgotten certificates: " + e.getMessage());
            }
        }
    }

    private void read(TrustList.Log log) {
        LogReader reader = new LogReader(
                URI.create(ApiClient.below(log.url(), "/ct/v1")), offered -> offered.verifies(log.key()), clock);
        TreeHead head = reader.head(null);
        Frontier position = positions.of(log);
        for (int pages = 0; pages < PAGES_PER_TURN && position.size() < head.size(); pages++) {
            LogReader.Page page = reader.read(position, head);
            List<Adopter.Found> forgotten = forgottenAmong(page.leaves());
            if (!forgotten.isEmpty()) {
                // A list from before their numbers were allocated would have them revoked.
                trust.latest();
                adopter.adopt(forgotten);
            }
            position = page.frontier();
            positions.set(log, position);
        }
    }

    /** Nearly always there is none, and finding that out takes no lock and checks no signature of a known serial. */
    private List<Adopter.Found> forgottenAmong(List<Leaf> leaves) {
        List<Adopter.Found> live =
                leaves.stream().flatMap(leaf -> live(leaf).stream()).toList();
        Set<String> known = ledger
                .findAll(live.stream().map(LogWatcher::serialOf).toList())
                .stream()
                .map(IssuedCertificate::serial)
                .collect(Collectors.toSet());
        List<Issuer> own = issuers.unexpired();
        return live.stream()
                .filter(found -> !known.contains(serialOf(found))
                        && Adopter.recordFor(found.certificate(), own).isPresent())
                .toList();
    }

    private Optional<Adopter.Found> live(Leaf leaf) {
        try {
            LoggedCertificate logged = LoggedCertificate.fromLeaf(leaf.input());
            if (logged.scope() == null || logged.notAfter().isBefore(clock.instant())) {
                return Optional.empty();
            }
            Certificate precertificate = leaf.precertificate();
            return LoggedCertificate.idOf(precertificate).equals(logged.id())
                            && precertificate.issuerKeyIdentifier().isPresent()
                    ? Optional.of(new Adopter.Found(precertificate, logged.loggedAt()))
                    : Optional.empty();
        } catch (UnreadableException e) {
            // All that this CA signs is readable.
            return Optional.empty();
        }
    }

    private static String serialOf(Adopter.Found found) {
        return found.certificate().serial().toString(16);
    }
}
