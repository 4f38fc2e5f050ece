package org.vesper.ctlog.protocol;

import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.vesper.ctlog.tree.Tree;
import org.vesper.platform.problem.Fields;
import org.vesper.platform.problem.Refusal;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.certificate.PathBuilder;
import org.vesper.stir.certificate.StirExtension;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.transparency.LogEntry;

/** Decides what the log takes. A chain to a root on the trust list is the submitter's only credential. */
final class Admission {
    private Admission() {}

    /** Empty if the chain has no path that is valid now. */
    static Optional<Tree.Addition> of(
            List<Bytes> submitted, boolean precertificate, List<Certificate> roots, Instant now) {
        if (submitted.isEmpty() || submitted.size() > Certificate.MAX_CHAIN) {
            throw Refusal.invalid("chain", "chain must have 1 to " + Certificate.MAX_CHAIN + " certificates.");
        }
        List<Certificate> chain = Fields.read(
                "chain", () -> submitted.stream().map(Certificate::fromDer).toList());
        if (chain.get(0).extension(StirExtension.PRECERTIFICATE_POISON).isPresent() != precertificate) {
            throw Refusal.invalid(
                    "chain", "A precertificate goes to add-pre-chain, and any other certificate to add-chain.");
        }
        return new PathBuilder(roots)
                .paths(chain).stream()
                        // A certificate may be logged before its validity starts, so the path is judged from then on.
                        .filter(path -> path.stream()
                                .allMatch(member -> member.isValidAt(
                                        Collections.max(List.of(now, path.get(0).notBefore())))))
                        .findFirst()
                        .map(path -> new Tree.Addition(
                                precertificate
                                        ? LogEntry.ofPrecertificate(path.get(0), path.get(1))
                                        : LogEntry.ofCertificate(path.get(0)),
                                LogEntry.extraData(path)));
    }
}
