package org.vesper.numberingadmin.monitor;

import static java.util.Objects.requireNonNull;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.vesper.numberingadmin.certificate.ObservedCertificate;
import org.vesper.numberingadmin.certificate.ObservedCertificates;
import org.vesper.platform.client.ApiException;
import org.vesper.platform.log.Misbehaviour;
import org.vesper.platform.problem.Problem;
import org.vesper.platform.problem.Refusal;
import org.vesper.platform.trust.TrustSource;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.transparency.MerkleTree;
import org.vesper.stir.transparency.TreeHead;
import org.vesper.stir.trust.TrustList;

/** Asks a log to prove that it holds a certificate, under the newest tree head that the monitor has verified. */
@Singleton
public class Inclusions {
    /** Anyone may ask, and a log that hangs must not hold all of the service's threads. */
    private static final int AT_ONCE = 16;

    /** An audit path that leads from the certificate's entry to the root of a signed head. */
    public record Proof(ObservedCertificate observed, Bytes leafHash, List<Bytes> path, TreeHead head) {}

    private final Semaphore places = new Semaphore(AT_ONCE);
    private final ObservedCertificates observedCertificates;
    private final TrustSource trust;
    private final Clock clock;

    Inclusions(ObservedCertificates observedCertificates, TrustSource trust, Clock clock) {
        this.observedCertificates = observedCertificates;
        this.trust = trust;
        this.clock = clock;
    }

    public Proof prove(String certificate) {
        ObservedCertificate observed = observedCertificates.named(certificate);
        TrustList.Log log = trust.current().logs().stream()
                .filter(listed -> listed.id().equals(observed.log()))
                .findFirst()
                .orElseThrow(() -> Refusal.conflict(
                        null, observed.log() + " is no longer on the trust list, so it is not asked for a proof."));
        TreeHead head = QuarkusTransaction.requiringNew()
                .call(() -> FollowedLog.<FollowedLog>findById(FollowedLog.idOf(log))
                        .head()
                        .orElseThrow());
        Bytes leafHash = MerkleTree.leafHash(observed.leaf());
        if (!places.tryAcquire()) {
            throw Refusal.unavailable("Too many proofs are being fetched. Try again.");
        }
        try {
            return new Proof(
                    observed,
                    leafHash,
                    LogFollower.readerOf(log, clock).proveInclusion(observed.leafIndex(), leafHash, head),
                    head);
        } catch (ApiException e) {
            // Its message may name an address that is not public.
            throw Refusal.unavailable(log.id() + " gave no proof just now. Try again.");
        } catch (Misbehaviour e) {
            throw new Refusal(Problem.of(502, requireNonNull(e.getMessage())));
        } finally {
            places.release();
        }
    }
}
