package org.vesper.ctlog.protocol;

import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.vesper.ctlog.tree.LogConfig;
import org.vesper.ctlog.tree.Tree;
import org.vesper.platform.problem.Fields;
import org.vesper.platform.problem.Refusal;
import org.vesper.platform.trust.TrustSource;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.certificate.IssuerCache;
import org.vesper.stir.certificate.PathBuilder;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.transparency.LogEntry;

/** Decides what the log takes. A chain to a root on the trust list is the submitter's only credential. */
@Startup
@Singleton
class Admission {
    private final TrustSource trust;
    private final Instant from;
    private final Instant until;
    private final Clock clock;
    private final IssuerCache issuers = new IssuerCache();

    Admission(TrustSource trust, LogConfig config, Clock clock) {
        this.trust = trust;
        this.from = config.expiryFrom().orElse(Instant.MIN);
        this.until = config.expiryUntil().orElse(Instant.MAX);
        this.clock = clock;
        if (!from.isBefore(until)) {
            throw new IllegalStateException("vesper.log.expiry-from must be before vesper.log.expiry-until");
        }
    }

    Tree.Addition admit(List<Bytes> submitted, boolean precertificate) {
        if (submitted.isEmpty() || submitted.size() > Certificate.MAX_CHAIN) {
            throw Refusal.invalid("chain", "chain must have 1 to " + Certificate.MAX_CHAIN + " certificates.");
        }
        List<Certificate> chain = Fields.read("chain", () -> issuers.readChain(submitted));
        if (chain.get(0).isPrecertificate() != precertificate) {
            throw Refusal.invalid(
                    "chain", "A precertificate goes to add-pre-chain, and any other certificate to add-chain.");
        }
        Instant expiry = chain.get(0).notAfter();
        if (expiry.isBefore(from) || !expiry.isBefore(until)) {
            throw Refusal.invalid(
                    "chain",
                    "The certificate expires at " + expiry + ". This log takes only those that expire "
                            + (expiry.isBefore(from) ? "from " + from + " on." : "before " + until + "."));
        }
        List<Certificate> path = trust.find(list -> validPath(chain, list.roots()))
                .orElseThrow(() -> Refusal.invalid(
                        "chain", "The chain has expired, or does not lead to a root on the trust list."));
        return Fields.read("chain", () -> new Tree.Addition(LogEntry.ofPath(path), LogEntry.extraData(path)));
    }

    private Optional<List<Certificate>> validPath(List<Certificate> chain, List<Certificate> roots) {
        // A certificate may be logged before its validity starts, so the path is judged from then on.
        Instant time = Collections.max(List.of(clock.instant(), chain.get(0).notBefore()));
        return new PathBuilder(roots)
                .paths(chain).stream()
                        .filter(path -> path.stream().allMatch(member -> member.isValidAt(time)))
                        .findFirst();
    }
}
