package org.vesper.verifyservice.call;

import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.security.cert.X509CRL;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.microprofile.config.Config;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.fetch.GuardedClient;
import org.vesper.platform.fetch.WebRepository;
import org.vesper.platform.problem.Refusal;
import org.vesper.platform.settings.PolicySettings;
import org.vesper.platform.settings.VerifierFiles;
import org.vesper.platform.trust.FollowedTrust;
import org.vesper.platform.trust.TrustConfig;
import org.vesper.platform.trustlist.TrustFollower;
import org.vesper.stir.verify.CallVerifier;
import org.vesper.stir.verify.Repository;
import org.vesper.stir.verify.VerifierPolicy;

/** Keeps a verifier for the trust in force. When that changes, the verifier is replaced whole, caches and all. */
@Startup
@Singleton
class Verifiers {
    private record Built(TrustFollower.Trust trust, CallVerifier verifier) {}

    private final FollowedTrust followed;
    private final VerifierPolicy policy;
    private final Repository repository;
    private final List<X509CRL> crls;
    private final Clock clock;
    private final Optional<CallVerifier> fixed;
    private volatile @Nullable Built built;

    Verifiers(
            VerifierConfig config,
            TrustConfig trustConfig,
            Config settings,
            FollowedTrust followed,
            GuardedClient client,
            Clock clock) {
        if (config.roots().isPresent() == trustConfig.url().isPresent()) {
            throw new IllegalStateException("set either vesper.trust.url or vesper.verify.roots");
        }
        Map<String, String> relaxations = new HashMap<>();
        PolicySettings.names()
                .forEach(name -> settings.getOptionalValue("vesper.policy." + name, String.class)
                        .ifPresent(value -> relaxations.put(name, value)));
        Repository network = config.offline()
                ? Repository.OFFLINE
                : new WebRepository(
                        client,
                        new WebRepository.Limits(config.fetchTime(), config.maxChainBytes(), config.maxContentBytes()),
                        clock);
        this.followed = followed;
        this.clock = clock;
        this.policy = PolicySettings.read(relaxations);
        this.repository = VerifierFiles.repository(config.x5uMap(), network);
        this.crls = VerifierFiles.crls(config.crls().orElse(List.of()));
        this.fixed = config.roots()
                .map(roots -> VerifierFiles.anchors(roots, config.logKeys(), crls))
                .map(anchors -> new CallVerifier(anchors, policy, repository, clock));
    }

    VerifierPolicy policy() {
        return policy;
    }

    @SuppressWarnings(
            "ReferenceEquality") // It is replaced only on a change, and comparing its content would cost every call.
    CallVerifier current() {
        return fixed.orElseGet(() -> {
            TrustFollower.Trust trust =
                    followed.trust().orElseThrow(() -> Refusal.unavailable("The verifier has no trust list yet."));
            Built last = built;
            if (last == null || last.trust() != trust) {
                last = new Built(trust, new CallVerifier(trust.anchors(crls), policy, repository, clock));
                built = last;
            }
            return last.verifier();
        });
    }
}
