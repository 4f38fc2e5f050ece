package org.vesper.verifyservice.call;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.quarkus.runtime.Startup;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.function.Supplier;
import org.vesper.platform.caller.Caller;
import org.vesper.platform.switches.KnownSwitches;
import org.vesper.platform.trust.TrustSource;
import org.vesper.stir.disclosure.DisclosureKey;
import org.vesper.stir.encoding.Bytes;

/** The disclosure key of each party that verifies here. What is sealed for one opens for no other. */
@Startup
@Singleton
public class RelyingParties {
    /** A standalone verifier serves one operator, who has no bearer token to name a party. */
    private static final String STANDALONE_PARTY = "local";

    private final Optional<Bytes> seed;
    private final boolean standalone;
    private final TrustSource trust;
    private final SecurityIdentity identity;
    private final KnownSwitches switches;
    private final Cache<String, DisclosureKey> keys =
            Caffeine.newBuilder().maximumSize(1000).build();

    RelyingParties(VerifierConfig config, TrustSource trust, SecurityIdentity identity, KnownSwitches switches) {
        this.switches = switches;
        this.identity = identity;
        this.seed = config.disclosureSeed().map(Bytes::fromBase64);
        this.standalone = config.standalone();
        this.trust = trust;
        if (seed.filter(bytes -> bytes.length() < DisclosureKey.MIN_SEED_LENGTH).isPresent()) {
            throw new IllegalStateException("vesper.verify.disclosure-seed must be at least 32 random bytes in base64");
        }
    }

    Optional<DisclosureKey> keyOf(String party) {
        return seed.map(secret -> keys.get(party, unused -> DisclosureKey.derive(secret, party)));
    }

    /** Refuses a party that is suspended. */
    public RelyingSwitch caller() {
        return standalone ? local() : of(identity);
    }

    /** Like {@link #caller}, outside the REST framework. */
    Optional<RelyingSwitch> known(Supplier<Optional<SecurityIdentity>> identity) {
        return standalone ? Optional.of(local()) : identity.get().map(this::of);
    }

    private RelyingSwitch local() {
        return new RelyingSwitch(STANDALONE_PARTY, switches.conventionsOf(Optional.empty()));
    }

    private RelyingSwitch of(SecurityIdentity caller) {
        return new RelyingSwitch(Caller.partyOf(caller, trust), switches.conventionsOf(KnownSwitches.of(caller)));
    }
}
