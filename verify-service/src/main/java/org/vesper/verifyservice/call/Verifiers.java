package org.vesper.verifyservice.call;

import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Startup;
import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.security.cert.X509CRL;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.microprofile.config.Config;
import org.jboss.logging.Logger;
import org.vesper.platform.fetch.GuardedClient;
import org.vesper.platform.fetch.WebRepository;
import org.vesper.platform.problem.Refusal;
import org.vesper.platform.settings.VerifierFiles;
import org.vesper.platform.trust.ConfiguredRoots;
import org.vesper.platform.trust.FollowedTrust;
import org.vesper.platform.trust.TrustConfig;
import org.vesper.stir.verify.CallVerifier;
import org.vesper.stir.verify.Repository;
import org.vesper.stir.verify.TrustAnchors;
import org.vesper.stir.verify.VerifierPolicy;

/** Keeps a verifier for the trust in force. When that changes, the verifier is replaced, and judges every chain anew. */
@Startup
@Singleton
public class Verifiers implements ConfiguredRoots {
    private record Built(TrustAnchors anchors, CallVerifier verifier) {}

    private static final Logger LOG = Logger.getLogger(Verifiers.class);

    private final VerifierConfig config;
    private final GuardedClient client;
    private final Clock clock;
    private final VerifierPolicy policy;
    private final FollowedTrust followed;
    private final Repository repository;
    private final VerifierFiles files;
    private volatile Supplier<Optional<Built>> built;
    private List<String> lastWarnings = List.of();

    Verifiers(
            VerifierConfig config,
            TrustConfig trustConfig,
            PolicyConfig policyConfig,
            Config settings,
            FollowedTrust followed,
            GuardedClient client,
            MeterRegistry metrics,
            Clock clock) {
        if (config.roots().isPresent() == trustConfig.url().isPresent()) {
            throw new IllegalStateException("set either vesper.trust.url or vesper.verify.roots");
        }
        PolicyConfig.names().warnOfOthers("vesper.policy.", settings);
        this.config = config;
        this.client = client;
        this.clock = clock;
        this.policy = policyConfig.policy();
        this.followed = followed;
        this.repository = newRepository();
        this.files = new VerifierFiles(
                config.roots(), config.logKeys(), config.crls().orElse(List.of()));
        this.built = fromFiles();
        logNewWarnings();
        metrics.gauge("vesper.trust.files.refused", files, VerifierFiles::refused);
    }

    @Scheduled(every = "${vesper.trust.poll-interval}", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    synchronized void followFiles() {
        List<Path> taken = files.refresh();
        if (!taken.isEmpty()) {
            built = fromFiles();
            taken.forEach(file -> LOG.info(file + " has changed, and its new content is in force."));
        }
        logNewWarnings();
    }

    @Override
    public boolean hasConfiguredRoots() {
        return config.roots().isPresent();
    }

    public VerifierPolicy policy() {
        return policy;
    }

    /** With a cache of its own. */
    public final Repository newRepository() {
        Repository network = config.offline()
                ? Repository.OFFLINE
                : new WebRepository(
                        client,
                        new WebRepository.Limits(config.fetchTime(), config.maxChainBytes(), config.maxContentBytes()),
                        clock);
        return VerifierFiles.repository(config.x5uMap(), network);
    }

    /** One that judges as that of the calls does, and shares no state with it. */
    public CallVerifier apart(Repository repository, Clock time) {
        return new CallVerifier(inForce().anchors(), policy, repository, time);
    }

    CallVerifier current() {
        return inForce().verifier();
    }

    private Supplier<Optional<Built>> fromFiles() {
        Optional<Built> fixed = files.anchors().map(this::build);
        List<X509CRL> crls = files.crls();
        return fixed.isPresent() ? () -> fixed : followed.derived(trust -> build(trust.anchors(crls)));
    }

    private Built build(TrustAnchors anchors) {
        return new Built(anchors, new CallVerifier(anchors, policy, repository, clock));
    }

    private void logNewWarnings() {
        List<String> warnings = files.warnings(clock.instant());
        warnings.stream().filter(warning -> !lastWarnings.contains(warning)).forEach(LOG::warn);
        lastWarnings = warnings;
    }

    private Built inForce() {
        return built.get().orElseThrow(() -> Refusal.unavailable("The verifier has no trust list yet."));
    }
}
