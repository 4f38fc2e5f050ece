package org.vesper.stir.verify;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.certificate.IssuerCache;
import org.vesper.stir.certificate.PathBuilder;
import org.vesper.stir.certificate.Profile;
import org.vesper.stir.certificate.SignerCertificate;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.UnreadableException;
import org.vesper.stir.transparency.LogEntry;
import org.vesper.stir.transparency.Sct;

/** Judges certificate chains under one set of anchors, and remembers those that passed. */
final class ChainJudge {
    /** A third of the heap, up to 384 MB, which holds some 100,000 ordinary chains. */
    private static final long CACHE_BYTES = Math.min(Runtime.getRuntime().maxMemory() / 3, 384L << 20);

    /** A certificate's size is the sender's choice, and its credential grows with it. */
    private static final int HEAP_PER_BYTE = 4;

    private final TrustAnchors anchors;
    private final VerifierPolicy policy;
    private final PathBuilder paths;
    private final IssuerCache issuers = new IssuerCache();
    // The key is the whole chain, so a verdict never depends on what an earlier call brought.
    private final Cache<List<Bytes>, Credential> passed = Caffeine.newBuilder()
            .executor(Runnable::run)
            .maximumWeight(CACHE_BYTES)
            .weigher(ChainJudge::weigh)
            .build();

    ChainJudge(TrustAnchors anchors, VerifierPolicy policy) {
        this.anchors = anchors;
        this.policy = policy;
        this.paths = new PathBuilder(anchors.roots());
    }

    Credential of(Chain chain, Instant now) throws Rejection {
        if (!now.isBefore(anchors.expires())) {
            throw new Rejection(
                    Reason.UNTRUSTED_CERTIFICATE,
                    "The verifier's trust list expired at " + anchors.expires() + ", so no certificate is trusted.");
        }
        List<Bytes> key = chain.key();
        if (key.isEmpty() || key.size() > policy.maxChain) {
            throw new Rejection(
                    Reason.UNTRUSTED_CERTIFICATE,
                    "The chain has " + key.size() + " certificates; the limit is 1 to " + policy.maxChain + ".");
        }
        Credential known = passed.getIfPresent(key);
        if (known != null && known.isValidAt(now)) {
            return known;
        }
        if (known != null) {
            passed.invalidate(key);
        }
        Credential credential = judge(parse(chain.der()), now);
        // A better path may become valid later, so only a credential with no fault is kept.
        if (credential.scopeFault() == null) {
            passed.put(key, credential);
        }
        return credential;
    }

    private static int weigh(List<Bytes> key, Credential credential) {
        return key.stream().mapToInt(Bytes::length).sum()
                + HEAP_PER_BYTE * credential.signer().certificate().der().length();
    }

    private List<Certificate> parse(List<Bytes> chain) throws Rejection {
        try {
            return issuers.readChain(chain);
        } catch (UnreadableException e) {
            throw new Rejection(Reason.UNTRUSTED_CERTIFICATE, "A member of the chain cannot be read", e);
        }
    }

    private Credential judge(List<Certificate> chain, Instant now) throws Rejection {
        Certificate leaf = chain.get(0);
        if (leaf.isPrecertificate()) {
            throw new Rejection(
                    Reason.UNTRUSTED_CERTIFICATE, "The signer sent a precertificate, which is only for logs.");
        }
        List<List<Certificate>> candidates = paths.paths(chain);
        if (candidates.isEmpty()) {
            throw new Rejection(
                    Reason.UNTRUSTED_CERTIFICATE,
                    "No valid path leads from the certificate, issued by "
                            + leaf.toJava().getIssuerX500Principal()
                            + ", to a trusted root. An intermediate may be missing.");
        }
        candidates = without(
                candidates,
                certificate -> !certificate.isValidAt(now),
                Reason.CERTIFICATE_EXPIRED,
                certificate -> "The certificate " + certificate + " is valid from " + certificate.notBefore() + " to "
                        + certificate.notAfter() + ", and it is now " + now.truncatedTo(ChronoUnit.SECONDS) + ".");
        candidates = without(
                candidates,
                anchors.revocations()::lists,
                Reason.CERTIFICATE_REVOKED,
                certificate -> "The certificate " + certificate + ", serial "
                        + certificate.serial().toString(16) + ", is revoked.");
        SignerCertificate signer = signer(leaf);
        List<Certificate> path = candidates.stream()
                .filter(candidate -> Delegation.fault(signer, candidate).isEmpty())
                .findFirst()
                .orElse(candidates.get(0));
        return Credential.of(signer, path, signer.profile() == Profile.VESPER ? loggedSince(path) : null);
    }

    /** The paths with no faulty certificate. If none is left, the first path's fault is the reason. */
    private static List<List<Certificate>> without(
            List<List<Certificate>> paths,
            Predicate<Certificate> faulty,
            Reason reason,
            Function<Certificate, String> detail)
            throws Rejection {
        List<List<Certificate>> sound =
                paths.stream().filter(path -> path.stream().noneMatch(faulty)).toList();
        if (sound.isEmpty()) {
            throw new Rejection(
                    reason,
                    detail.apply(
                            paths.get(0).stream().filter(faulty).findFirst().orElseThrow()));
        }
        return sound;
    }

    private SignerCertificate signer(Certificate leaf) throws Rejection {
        try {
            SignerCertificate signer = new SignerCertificate(leaf);
            Duration lifetime = Duration.between(leaf.notBefore(), leaf.notAfter());
            if (signer.profile() == Profile.VESPER && lifetime.compareTo(policy.maxLifetime) > 0) {
                throw new UnreadableException("it lists numbers and is valid for " + lifetime.toHours()
                        + " hours, where the limit is " + policy.maxLifetime.toHours());
            }
            return signer;
        } catch (UnreadableException e) {
            throw new Rejection(Reason.CERTIFICATE_PROFILE, "The certificate may not sign calls", e);
        }
    }

    private @Nullable Instant loggedSince(List<Certificate> path) {
        try {
            List<Sct> scts = Sct.embeddedIn(path.get(0));
            LogEntry entry = LogEntry.ofPrecertificate(path.get(0), path.get(1));
            // One SCT for each log, so that a log cannot make up the number by itself.
            return anchors.logKeys().stream()
                    .distinct()
                    .flatMap(log -> scts.stream()
                            .filter(sct -> sct.verifies(entry, log))
                            .map(Sct::timestamp)
                            .min(Comparator.naturalOrder())
                            .stream())
                    .sorted()
                    .skip(policy.requiredScts - 1L)
                    .findFirst()
                    .map(Instant::ofEpochMilli)
                    .orElse(null);
        } catch (UnreadableException e) {
            return null;
        }
    }
}
